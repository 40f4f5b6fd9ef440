#include "session.hpp"

#include "media.hpp"
#include "settings.hpp"

namespace refrain::fetch {

Session::Session(const Settings& settings)
    : settings_(checked(settings)), turns_(settings_.per_host, settings_.delay), downloader_(settings_, turns_) {}

std::optional<Response> Session::get(const Errand& errand) {
  std::optional<Download> download = downloader_.run(errand);
  if (!download) return std::nullopt;
  Reply& reply = download->reply;
  if (!reply.succeeded()) throw status_error(reply);
  require_page(reply.content_type, reply.body);
  return Response{bare(download->address), std::move(reply.content_type), std::move(reply.body)};
}

bool Session::allows(const url::Base& address, const url::Base& home) {
  const std::string origin = address.origin();
  const std::shared_ptr<Policy> policy = policy_for(origin);
  const std::lock_guard lock(policy->mutex);
  if (!policy->robots || Clock::now() - policy->fetched > std::chrono::hours(24)) {
    policy->robots = fetch_robots(url::Base(origin + "/robots.txt"), home);
    policy->fetched = Clock::now();
  }
  turns_.space_out(address.host(), std::min(policy->robots->crawl_delay(), settings_.max_wait));
  return policy->robots->allows(address.target());
}

void Session::cancel() {
  turns_.cancel();
  downloader_.cancel();
}

std::shared_ptr<Session::Policy> Session::policy_for(const std::string& origin) {
  constexpr std::size_t most_remembered = 4096;
  const std::lock_guard lock(mutex_);
  if (policies_.size() >= most_remembered) policies_.clear();
  std::shared_ptr<Policy>& policy = policies_[origin];
  if (!policy) policy = std::make_shared<Policy>();
  return policy;
}

// RFC 9309, section 2.3.1: a file that is not there, or is behind endless redirects, allows everything, whereas one
// that the server fails to give allows nothing.
Robots Session::fetch_robots(const url::Base& file, const url::Base& home) {
  try {
    const Reply reply = downloader_.run({.address = file, .home = home, .purpose = Purpose::robots})->reply;
    if (reply.status >= 500 || reply.status == 429) throw status_error(reply);
    return {reply.body, settings_.user_agent};
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::too_many_redirects) return {"", settings_.user_agent};
    if (error.kind() == ErrorKind::cancelled) throw;
    throw Error(error.kind(), std::string("robots.txt cannot be read, so no link may be followed: ") + error.what());
  }
}

}  // namespace refrain::fetch
