#include "transport.hpp"

#include <csignal>
#include <utility>

namespace refrain::fetch {
namespace {

constexpr long idle_connections = 64;

void initialise_libcurl() {
  static const CURLcode code = curl_global_init(CURL_GLOBAL_DEFAULT);
  if (code != CURLE_OK)
    throw Error(ErrorKind::network, std::string("libcurl cannot start: ") + curl_easy_strerror(code));
}

/// The host program's signals are not for this thread, and a connection that breaks must not raise SIGPIPE.
void block_signals() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, nullptr);
}

}  // namespace

Transport::Transport(const Settings& settings) : settings_(settings) {
  initialise_libcurl();
  shared_.reset(curl_share_init());
  multi_.reset(curl_multi_init());
  if (!shared_ || !multi_) throw std::bad_alloc();
  curl_share_setopt(shared_.get(), CURLSHOPT_SHARE, CURL_LOCK_DATA_COOKIE);
  curl_share_setopt(shared_.get(), CURLSHOPT_SHARE, CURL_LOCK_DATA_SSL_SESSION);
  curl_multi_setopt(multi_.get(), CURLMOPT_MAXCONNECTS, idle_connections);
  if (!settings.cookie_file.empty()) load_cookies(settings.cookie_file);
}

Transport::~Transport() {
  cancel();
  if (thread_.joinable()) thread_.join();
}

void Transport::load_cookies(const std::string& file) {
  const Transfer loader({}, settings_, shared_.get());
  curl_easy_setopt(loader.handle(), CURLOPT_COOKIEFILE, file.c_str());
  curl_easy_setopt(loader.handle(), CURLOPT_COOKIELIST, "RELOAD");
}

Reply Transport::perform(Request request) {
  std::future<Reply> reply;
  {
    const std::lock_guard lock(mutex_);
    if (cancelled_) return {.failure = was_cancelled()};
    if (!thread_.joinable()) thread_ = std::thread(&Transport::run, this);
    reply = waiting_.emplace_back(Job{.request = std::move(request)}).reply.get_future();
  }
  curl_multi_wakeup(multi_.get());
  return reply.get();
}

void Transport::cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  curl_multi_wakeup(multi_.get());
}

void Transport::run() {
  block_signals();
  while (start_waiting_jobs()) {
    int active = 0;
    curl_multi_perform(multi_.get(), &active);
    finish_ended_jobs();
    constexpr int until_woken_ms = 60'000;
    curl_multi_poll(multi_.get(), nullptr, 0, until_woken_ms, nullptr);
  }
  for (auto& [handle, job] : running_) {
    curl_multi_remove_handle(multi_.get(), handle);
    Reply reply{.failure = was_cancelled()};
    job.reply.set_value(std::move(reply));
  }
  running_.clear();
}

/// Returns whether to go on.
bool Transport::start_waiting_jobs() {
  const std::lock_guard lock(mutex_);
  for (Job& job : std::exchange(waiting_, {})) {
    try {
      job.transfer = std::make_unique<Transfer>(job.request, settings_, shared_.get());
      CURL* handle = job.transfer->handle();
      Job& place = running_[handle];
      if (curl_multi_add_handle(multi_.get(), handle) != CURLM_OK) {
        running_.erase(handle);
        throw std::bad_alloc();
      }
      place = std::move(job);
    } catch (...) {
      job.reply.set_exception(std::current_exception());
    }
  }
  return !cancelled_;
}

void Transport::finish_ended_jobs() {
  int left = 0;
  while (const CURLMsg* message = curl_multi_info_read(multi_.get(), &left)) {
    const auto ended = running_.extract(message->easy_handle);
    Job& job = ended.mapped();
    try {
      job.reply.set_value(job.transfer->finish(message->data.result));
    } catch (...) {
      job.reply.set_exception(std::current_exception());
    }
    curl_multi_remove_handle(multi_.get(), ended.key());
  }
}

}  // namespace refrain::fetch
