#include <refrain/input/batch.hpp>

#include "archives.hpp"

#include <support/files.hpp>

#include <catch2/catch.hpp>

#include <atomic>
#include <latch>
#include <numeric>
#include <thread>

namespace refrain::test {
namespace {

// Gives `count` tasks, each of which calls `work` with its number.
std::function<input::Task()> numbered_tasks(int count, const std::function<void(int, const input::Emit&)>& work,
                                            bool remote = false) {
  return [=, next = 0]() mutable -> input::Task {
    if (next == count) return {};
    return {[work, number = next++](const input::Emit& emit) { work(number, emit); }, remote};
  };
}

TEST_CASE("results come in order, and only so many wait", "[threads]") {
  const std::size_t jobs = GENERATE(1, 2, 7);
  constexpr int count = 400;
  std::vector<int> delivered;
  std::atomic<int> waiting = 0;
  int most_waiting = 0;
  const auto work = [&](int number, const input::Emit& emit) {
    if (number % 100 == 0) std::this_thread::sleep_for(std::chrono::milliseconds(5));  // Lets the others run ahead.
    for (int part = 0; part < 3; ++part) {
      ++waiting;
      const auto deliver = [&, value = 3 * number + part] {
        most_waiting = std::max(most_waiting, waiting--);
        delivered.push_back(value);
      };
      emit(deliver, 1 << 20);
    }
  };
  input::run_in_order(numbered_tasks(count, work), {.jobs = jobs, .held_bytes = 10 << 20});
  std::vector<int> expected(3 * count);
  std::iota(expected.begin(), expected.end(), 0);
  CHECK(delivered == expected);
  CHECK(most_waiting <= static_cast<int>(10 + jobs));
}

TEST_CASE("as many tasks run at once as are allowed, and no more", "[threads]") {
  const bool remote = GENERATE(false, true);
  const int allowed = remote ? 5 : 3;
  std::latch all_running(allowed);
  std::atomic<int> running = 0;
  std::atomic<bool> too_many = false;
  const auto work = [&](int number, const input::Emit&) {
    if (++running > allowed) too_many = true;
    if (number < allowed) all_running.arrive_and_wait();
    std::this_thread::yield();
    --running;
  };
  input::run_in_order(numbered_tasks(100, work, remote), {.jobs = 3, .connections = 5});
  CHECK_FALSE(too_many);
}

TEST_CASE("an exception stops the run and reaches the caller", "[threads]") {
  const bool in_delivery = GENERATE(false, true);
  int last = -1;
  const auto work = [&](int number, const input::Emit& emit) {
    if (number == 20 && !in_delivery) throw Error(ErrorKind::io, "stop");
    emit([&, number] { last = number == 20 ? throw Error(ErrorKind::io, "stop") : number; }, 0);
  };
  CHECK_THROWS_WITH(input::run_in_order(numbered_tasks(1'000'000, work), {.jobs = 4}), "stop");
  CHECK(last < 20);
}

TEST_CASE("a batch visits every kind of input in order", "[threads]") {
  const ScratchFolder folder;
  std::filesystem::create_directories(folder / "site/sub");
  std::filesystem::create_directory_symlink("..", folder / "site/sub/up");
  const std::string warc = compressed(warc_response("http://a.example/", "w1")) + compressed(warc_response("u", "w2"));
  write_file(folder / "site/page10.html", "ten");
  write_file(folder / "site/page2.HTM", "two");
  write_file(folder / "site/.hidden.html", "hidden");
  write_file(folder / "site/style.css", "p {}");
  write_file(folder / "site/sub/crawl.warc.gz", warc);
  write_file(folder / "site/sub/list.php?page=2", "<html>");
  write_file(folder / "site/z.html.gz", compressed("zipped"));
  write_file(folder / "unnamed", warc);
  write_file(folder / "list", "\uFEFF# inputs\r\n\r\n https://b.example/ \r\n" + (folder / "unnamed").string());

  std::vector<std::string> seen;
  const auto note = [&](const std::string& what, const input::Emit& emit) {
    emit([&, what] { seen.push_back(what); }, 0);
  };
  input::run({.inputs = {folder / "site", folder / "missing"},
              .lists = {folder / "no list", folder / "unnamed", folder / "list"},
              .concurrency = {.jobs = 3},
              .on_capture = [&](const input::Capture& page,
                                const input::Emit& emit) { note(page.error ? "!" : page.html, emit); },
              .on_url = note});
  CHECK(seen == std::vector<std::string>{"two", "ten", "w1", "w2", "<html>", "zipped", "!", "!", "!",
                                         "https://b.example/", "w1", "w2"});
}

}  // namespace
}  // namespace refrain::test
