#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <unordered_map>

#include "transfer.hpp"

namespace refrain::fetch {

/// Keeps the requests of all threads within the per-host limit and delay. Each host serves them in order of arrival.
class Turns {
  struct Host;

 public:
  /// The right to make one request, for as long as this object lives.
  class Turn {
   public:
    /// Waits for it. Throws Error{cancelled}.
    Turn(Turns& turns, std::string_view host);
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

    /// Lets no request to the host start for `pause`: a server that is in trouble means all threads.
    void hold_back(std::chrono::milliseconds pause) const;

   private:
    Turns& turns_;
    Host* host_;
  };

  Turns(std::size_t per_host, std::chrono::milliseconds delay) : per_host_(per_host), delay_(delay) {}

  /// Keeps at least `delay` between the host's last request and its next.
  void space_out(std::string_view host, std::chrono::milliseconds delay);

  /// Ends all waiting, now and later.
  void cancel();

 private:
  struct Host {
    std::size_t arrived = 0;
    std::size_t started = 0;
    std::size_t ended = 0;
    Clock::time_point last_start;
    Clock::time_point held_until;
    std::chrono::milliseconds delay{0};

    [[nodiscard]] Clock::time_point next_start() const { return std::max(held_until, last_start + delay); }
  };

  Host& find_or_add(std::string_view host);

  std::size_t per_host_;
  std::chrono::milliseconds delay_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::unordered_map<std::string, Host> hosts_;
  std::size_t forget_at_ = 1024;
  bool cancelled_ = false;
};

}  // namespace refrain::fetch
