#pragma once

#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <unordered_map>
#include <vector>

#include "transfer.hpp"

namespace refrain::fetch {

/// Carries out requests for any number of threads. libcurl cannot share connections or cookies between threads, so
/// all transfers run on one thread of this object's own while their callers wait.
class Transport {
 public:
  /// `settings` must outlive the transport.
  explicit Transport(const Settings& settings);
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  ~Transport();

  /// Waits for the reply, which also says if the request failed.
  [[nodiscard]] Reply perform(Request request);

  /// Fails all running and later requests with Error{cancelled}.
  void cancel();

 private:
  struct Job {
    Request request;
    std::promise<Reply> reply;
    std::unique_ptr<Transfer> transfer;
  };

  void load_cookies(const std::string& file);
  void run();
  bool start_waiting_jobs();
  void finish_ended_jobs();

  const Settings& settings_;
  std::unique_ptr<CURLSH, decltype(&curl_share_cleanup)> shared_{nullptr, curl_share_cleanup};
  std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi_{nullptr, curl_multi_cleanup};
  std::unordered_map<CURL*, Job> running_;  ///< For the transport's thread only.

  std::mutex mutex_;  ///< Guards the next three.
  std::vector<Job> waiting_;
  bool cancelled_ = false;
  std::thread thread_;  ///< Started by the first request.
};

}  // namespace refrain::fetch
