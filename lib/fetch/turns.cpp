#include "turns.hpp"

namespace refrain::fetch {

Turns::Turn::Turn(Turns& turns, std::string_view host) : turns_(turns) {
  std::unique_lock lock(turns.mutex_);
  host_ = &turns.find_or_add(host);
  const std::size_t ticket = host_->arrived++;
  for (;;) {
    if (turns.cancelled_) throw was_cancelled();
    if (host_->started != ticket || host_->started - host_->ended >= turns.per_host_) {
      turns.changed_.wait(lock);
    } else if (const Clock::time_point start = host_->next_start(); Clock::now() < start) {
      turns.changed_.wait_until(lock, start);
    } else {
      break;
    }
  }
  ++host_->started;
  host_->last_start = Clock::now();
  turns.changed_.notify_all();
}

Turns::Turn::~Turn() {
  const std::lock_guard lock(turns_.mutex_);
  ++host_->ended;
  turns_.changed_.notify_all();
}

void Turns::Turn::hold_back(std::chrono::milliseconds pause) const {
  const std::lock_guard lock(turns_.mutex_);
  host_->held_until = std::max(host_->held_until, Clock::now() + pause);
}

void Turns::space_out(std::string_view host, std::chrono::milliseconds delay) {
  const std::lock_guard lock(mutex_);
  find_or_add(host).delay = std::max(delay_, delay);
}

void Turns::cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

// A crawl meets millions of hosts, so those that are idle are forgotten whenever the table has doubled.
Turns::Host& Turns::find_or_add(std::string_view host) {
  if (hosts_.size() >= forget_at_) {
    const Clock::time_point now = Clock::now();
    std::erase_if(hosts_, [&](const auto& entry) {
      return entry.second.ended == entry.second.arrived && entry.second.next_start() < now;
    });
    forget_at_ = std::max(forget_at_, 2 * hosts_.size());
  }
  constexpr auto never = Clock::time_point::min();
  return hosts_.try_emplace(std::string(host), Host{.last_start = never, .held_until = never, .delay = delay_})
      .first->second;
}

}  // namespace refrain::fetch
