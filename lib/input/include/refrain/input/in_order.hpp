// Runs tasks on several threads, and delivers their results in the tasks' order, in bounded memory.
#pragma once

#include <cstddef>
#include <functional>

namespace refrain::input {

/// Hands over a result. `deliver` is called after all earlier results have been delivered, one call at a time, on any
/// of the threads. `bytes` is about how much memory it holds until then. Blocks while too much is held.
using Emit = std::function<void(std::function<void()> deliver, std::size_t bytes)>;

struct Task {
  std::function<void(const Emit&)> work;  ///< Emits any number of results. Empty means that there are no more tasks.
  bool remote = false;                    ///< Whether it mostly waits for the network, rather than computes.
};

struct Concurrency {
  std::size_t jobs = 1;                            ///< Tasks that compute at once. With 1, they start no thread.
  std::size_t connections = 8;                     ///< Remote tasks at once, besides those.
  std::size_t held_bytes = std::size_t{32} << 20;  ///< Results that wait for their turn, and one more for each thread.
};

/// Runs the tasks that `next_task` gives, and returns when all results are delivered. `next_task` is called one call
/// at a time. The calling thread works too; if the system refuses more threads, it does with fewer.
/// If anything throws, nothing more is started or delivered, and the first exception is rethrown here.
void run_in_order(const std::function<Task()>& next_task, const Concurrency& concurrency);

}  // namespace refrain::input
