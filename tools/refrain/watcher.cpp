#include "watcher.hpp"

#include <pthread.h>

#include <chrono>
#include <cstdlib>

namespace refrain::cli {
namespace {

constexpr int wake_signal = SIGURG;  // Otherwise ignored, so taking it changes nothing.

// A shell tells an interrupted command from a failed one by its dying of the signal.
[[noreturn]] void die_by(int signal) {
  sigset_t only{};
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);
}

}  // namespace

Watcher::Watcher(Callbacks callbacks) : callbacks_(std::move(callbacks)) {
  sigemptyset(&signals_);
  sigaddset(&signals_, wake_signal);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) sigaddset(&signals_, signal);  // As under nohup.
  }
  pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
  thread_ = std::thread([this] { watch(); });
}

Watcher::~Watcher() {
  dismissed_ = true;
  pthread_kill(thread_.native_handle(), wake_signal);
  thread_.join();
}

void Watcher::watch() {
  const timespec interval{0, 200'000'000};
  while (!dismissed_) {
    const int signal = sigtimedwait(&signals_, nullptr, callbacks_.tick ? &interval : nullptr);
    if (signal > 0 && signal != wake_signal) handle(signal);
    if (signal < 0 && callbacks_.tick) callbacks_.tick();
  }
}

void Watcher::handle(int signal) {
  std::thread([this, signal] {
    callbacks_.stop();
    die_by(signal);
  }).detach();
  // timeout(1) and others send each signal twice, to the process and to its group; that is not insisting.
  const auto patience = std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
  for (;;) {
    const int again = sigwaitinfo(&signals_, nullptr);
    if (again > 0 && again != wake_signal && std::chrono::steady_clock::now() > patience) break;
  }
  callbacks_.abandon();
  die_by(signal);
}

}  // namespace refrain::cli
