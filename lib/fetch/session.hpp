#pragma once

#include <refrain/fetch/robots.hpp>

#include <memory>
#include <mutex>
#include <unordered_map>

#include "downloader.hpp"

namespace refrain::fetch {

/// What a Client is made of, with the finer calls that a Listing needs. For many threads at once.
class Session {
 public:
  explicit Session(const Settings& settings);

  /// None if the errand was called off. Throws as Client::get does.
  [[nodiscard]] std::optional<Response> get(const Errand& errand);

  /// Whether robots.txt allows `address`; `home` is as in Errand. Throws Error if the file cannot be reached.
  [[nodiscard]] bool allows(const url::Base& address, const url::Base& home);

  void cancel();

 private:
  /// What is known of one origin's robots.txt.
  struct Policy {
    std::mutex mutex;  ///< Held while the file is fetched, so that it is fetched once.
    std::optional<Robots> robots;
    Clock::time_point fetched;
  };

  std::shared_ptr<Policy> policy_for(const std::string& origin);
  Robots fetch_robots(const url::Base& file, const url::Base& home);

  Settings settings_;
  Turns turns_;
  Downloader downloader_;
  std::mutex mutex_;  ///< Guards `policies_`.
  std::unordered_map<std::string, std::shared_ptr<Policy>> policies_;
};

}  // namespace refrain::fetch
