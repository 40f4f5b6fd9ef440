#include "downloader.hpp"

#include <refrain/input/codings.hpp>

#include <array>

#include "media.hpp"
#include "secrets.hpp"

namespace refrain::fetch {
namespace {

Request request_for(const url::Base& address, const Errand& errand) {
  const bool is_trusted = may_be_told_secrets(address, errand.home);
  std::string url = bare(address);
  url.insert(address.scheme().size() + 3,
             is_trusted && address.userinfo().empty() ? errand.home.userinfo() : address.userinfo());
  return {.url = std::move(url), .purpose = errand.purpose, .is_trusted = is_trusted};
}

bool is_redirect(const Reply& reply) {
  const long status = reply.status;
  return !reply.location.empty() && ((status >= 300 && status <= 303) || status == 307 || status == 308);
}

/// 501 and 505 say what a server cannot do, which will not change.
bool is_passing_trouble(long status) { return status == 429 || (status / 100 == 5 && status != 501 && status != 505); }

url::Base redirect_target(const url::Base& from, const Reply& reply) {
  url::Base target(url::Base(bare(from)).resolve(reply.location));
  if (!target.is_web())
    throw Error(ErrorKind::bad_url,
                "the server redirects to " + printable(target.href()) + ", which is not an http or https URL");
  return target;
}

std::string_view status_phrase(long status) {
  constexpr auto phrases = std::to_array<std::pair<long, std::string_view>>({
      {400, " Bad Request"},
      {401, " Unauthorized"},
      {403, " Forbidden"},
      {404, " Not Found"},
      {407, " Proxy Authentication Required"},
      {410, " Gone"},
      {429, " Too Many Requests"},
      {500, " Internal Server Error"},
      {502, " Bad Gateway"},
      {503, " Service Unavailable"},
      {504, " Gateway Timeout"},
  });
  for (const auto& [code, phrase] : phrases) {
    if (code == status) return phrase;
  }
  return {};
}

}  // namespace

url::Base web_address(std::string_view url) {
  url::Base address(url);
  if (!address.is_web()) throw Error(ErrorKind::bad_url, "not a well-formed http or https URL");
  return address;
}

std::string bare(const url::Base& address) { return address.origin().append(address.target()); }

Error status_error(const Reply& reply) {
  std::string message =
      "the server answered HTTP " + std::to_string(reply.status) + std::string(status_phrase(reply.status));
  if (reply.retry_after.count() > 0)
    message += ", and asks for a wait of " + std::to_string(reply.retry_after.count()) + " s";
  return {ErrorKind::http_status, message};
}

std::optional<Download> Downloader::run(const Errand& errand) {
  const bool is_page = errand.purpose == Purpose::page;
  constexpr std::size_t redirects_for_robots = 5;  // What RFC 9309 asks for.
  const std::size_t most_redirects = is_page ? settings_.max_redirects : redirects_for_robots;
  url::Base address = errand.address;
  Spent spent;
  for (std::size_t redirects = 0;; ++redirects) {
    if (errand.may_visit && !errand.may_visit(address)) return std::nullopt;
    Reply reply = ask(address, errand, spent);
    if (!is_redirect(reply)) {
      const std::size_t limit = is_page ? settings_.max_bytes : Limits().input_bytes;
      if (reply.succeeded()) reply.body = input::undo_codings(reply.content_encoding, std::move(reply.body), limit);
      return Download{std::move(address), std::move(reply)};
    }
    if (redirects == most_redirects) {
      throw Error(ErrorKind::too_many_redirects, "too many redirects: the limit is " + std::to_string(most_redirects));
    }
    address = redirect_target(address, reply);
  }
}

/// One address, with retries.
Reply Downloader::ask(const url::Base& address, const Errand& errand, Spent& spent) {
  for (Request request = request_for(address, errand);; ++spent.retries) {
    request.time_left = settings_.timeout - std::chrono::floor<std::chrono::milliseconds>(spent.time);
    if (request.time_left.count() <= 0) throw timed_out(settings_);
    const Turns::Turn turn(turns_, address.host());
    const Clock::time_point start = Clock::now();
    Reply reply = transport_.perform(request);
    spent.time += Clock::now() - start;

    if (const auto pause = pause_before_retry(reply, spent)) {
      turn.hold_back(*pause);
      continue;
    }
    if (reply.failure) throw Error(*reply.failure);
    if (is_passing_trouble(reply.status) && reply.retry_after <= settings_.max_wait) turn.hold_back(reply.retry_after);
    return reply;
  }
}

/// None if there is to be no retry.
std::optional<std::chrono::milliseconds> Downloader::pause_before_retry(const Reply& reply, const Spent& spent) const {
  if (!reply.was_dropped && !is_passing_trouble(reply.status)) return std::nullopt;
  if (spent.retries >= settings_.retries || reply.retry_after > settings_.max_wait) return std::nullopt;
  std::chrono::milliseconds pause = settings_.retry_wait;
  for (std::size_t i = 0; i < spent.retries && pause < settings_.max_wait; ++i) pause *= 2;
  return std::max<std::chrono::milliseconds>(std::min(pause, settings_.max_wait), reply.retry_after);
}

}  // namespace refrain::fetch
