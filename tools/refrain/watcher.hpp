#pragma once

#include <atomic>
#include <csignal>
#include <functional>
#include <thread>

namespace refrain::cli {

/// A thread that takes Ctrl-C, SIGTERM and SIGHUP for the whole process, so that no signal lands in the middle of a
/// write and none has to wait for a download or a read. Must be made before any other thread.
class Watcher {
 public:
  struct Callbacks {
    std::function<void()> tick;     ///< Called a few times a second, if it is set.
    std::function<void()> stop;     ///< Called at a signal. When it returns, the process dies by that signal.
    std::function<void()> abandon;  ///< Called if the user insists while `stop` is at work; then the process dies.
  };

  explicit Watcher(Callbacks callbacks);
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  /// Never returns if a signal has come.
  ~Watcher();

 private:
  void watch();
  [[noreturn]] void handle(int signal);

  Callbacks callbacks_;
  sigset_t signals_{};
  std::atomic<bool> dismissed_ = false;
  std::thread thread_;
};

}  // namespace refrain::cli
