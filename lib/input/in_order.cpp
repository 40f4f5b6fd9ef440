#include <refrain/input/in_order.hpp>

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <list>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace refrain::input {
namespace {

// What a task or a result is taken to hold at the least, so that the number of them is bounded too.
constexpr std::size_t bookkeeping_bytes = 1024;

// Each thread takes a task, runs it, and delivers whatever has come due, so no result waits for a thread to wake.
// Tasks start in order, so the earliest unfinished one is always running; it never waits for a later one, and that is
// why the bounds cannot deadlock.
class OrderedPool {
 public:
  OrderedPool(const std::function<Task()>& next_task, const Concurrency& limits)
      : next_task_(next_task), limits_(limits) {
    limits_.jobs = std::max<std::size_t>(limits_.jobs, 1);
    limits_.connections = std::max<std::size_t>(limits_.connections, 1);
  }

  void run() {
    serve();
    // Threads start only while tasks are handed out, and that has ended once this lock can be had.
    { const std::lock_guard turn(source_mutex_); }
    for (std::thread& thread : threads_) thread.join();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  struct Result {
    std::function<void()> deliver;
    std::size_t bytes;
  };

  // A started task whose results are not all delivered.
  struct Slot {
    std::list<Result> results;
    bool finished = false;
  };

  void serve() noexcept {
    try {
      for (Task task; Slot* slot = start(task); task = {}) {
        task.work([&](std::function<void()> deliver, std::size_t bytes) { emit(*slot, {std::move(deliver), bytes}); });
        Lock lock(mutex_);
        slot->finished = true;
        --running(task);
        deliver_due(lock);
      }
    } catch (...) {
      const Lock lock(mutex_);
      fail();
    }
  }

  // Sets `task` to the next one and waits until it may run. Returns null at the end.
  Slot* start(Task& task) {
    const std::lock_guard turn(source_mutex_);
    Lock lock(mutex_);
    changed_.wait(lock, [&] { return failure_ || exhausted_ || held_ <= limits_.held_bytes; });
    if (failure_ || exhausted_) return nullptr;
    lock.unlock();
    exhausted_ = true;  // Stays so if the source throws.
    task = next_task_();
    exhausted_ = !task.work;
    if (exhausted_) return nullptr;
    lock.lock();
    changed_.wait(lock, [&] { return failure_ || running(task) < (task.remote ? limits_.connections : limits_.jobs); });
    if (failure_) return nullptr;
    ++running(task);
    held_ += bookkeeping_bytes;
    Slot& slot = slots_.emplace_back();
    if (threads_.size() + 1 < limits_.jobs + running_remote_) add_thread();
    return &slot;
  }

  void add_thread() {
    try {
      threads_.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {
      // The threads that there are will do the work.
    }
  }

  void emit(Slot& slot, Result result) {
    result.bytes += bookkeeping_bytes;
    Lock lock(mutex_);
    held_ += result.bytes;
    slot.results.push_back(std::move(result));
    deliver_due(lock);
    changed_.wait(lock, [&] { return failure_ || held_ <= limits_.held_bytes || slot.results.empty(); });
    if (failure_) std::rethrow_exception(failure_);
  }

  void deliver_due(Lock& lock) {
    while (!delivering_ && !failure_ && !slots_.empty()) {
      Slot& first = slots_.front();
      if (!first.results.empty()) {
        deliver_first_of(first, lock);
      } else if (first.finished) {
        slots_.pop_front();
        held_ -= bookkeeping_bytes;
      } else {
        break;
      }
    }
    changed_.notify_all();
  }

  void deliver_first_of(Slot& slot, Lock& lock) {
    Result& result = slot.results.front();
    delivering_ = true;
    lock.unlock();
    try {
      result.deliver();
      result.deliver = nullptr;
      lock.lock();
    } catch (...) {
      lock.lock();
      fail();
    }
    delivering_ = false;
    held_ -= result.bytes;
    slot.results.pop_front();
    changed_.notify_all();
  }

  // Called in a handler, with `mutex_` held.
  void fail() {
    if (!failure_) failure_ = std::current_exception();
    changed_.notify_all();
  }

  std::size_t& running(const Task& task) { return task.remote ? running_remote_ : running_local_; }

  const std::function<Task()>& next_task_;
  Concurrency limits_;

  std::mutex source_mutex_;  // Guards the source and these two; taken before `mutex_`.
  bool exhausted_ = false;
  std::vector<std::thread> threads_;

  std::mutex mutex_;  // Guards the rest.
  std::condition_variable changed_;
  std::deque<Slot> slots_;
  std::size_t held_ = 0;
  std::size_t running_local_ = 0;
  std::size_t running_remote_ = 0;
  bool delivering_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_order(const std::function<Task()>& next_task, const Concurrency& concurrency) {
  OrderedPool(next_task, concurrency).run();
}

}  // namespace refrain::input
