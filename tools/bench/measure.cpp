#include "measure.hpp"

#include <refrain/refrain.hpp>
#include <refrain/write/json.hpp>

#include <gumbo.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <system_error>

namespace refrain::bench {
namespace {

double seconds(timeval time) { return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6; }

[[noreturn]] void be_child(const std::function<std::string()>& work, std::size_t cap_megabytes, int out) {
  const rlimit minute{60, 60};
  const rlimit cap{cap_megabytes << 20, cap_megabytes << 20};
  if (setrlimit(RLIMIT_CPU, &minute) != 0 || (cap_megabytes != 0 && setrlimit(RLIMIT_AS, &cap) != 0)) _exit(2);
  std::string result;
  int status = 0;
  try {
    result = work();
  } catch (const std::exception& error) {
    result = error.what();
    status = 2;
  }
  _exit(::write(out, result.data(), result.size()) < 0 ? 2 : status);
}

}  // namespace

double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

Usage run_apart(const std::function<std::string()>& work, std::size_t cap_megabytes) {
  std::fflush(stdout);
  std::array<int, 2> channel{};
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = pipe(channel.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) be_child(work, cap_megabytes, channel[1]);
  close(channel[1]);

  Usage usage;
  std::array<char, 256> buffer{};
  for (ssize_t got = 0; (got = read(channel[0], buffer.data(), buffer.size())) > 0;)
    usage.result.append(buffer.data(), got);
  close(channel[0]);
  int status = 0;
  rusage used{};
  wait4(child, &status, 0, &used);
  usage.wall_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  usage.cpu_seconds = seconds(used.ru_utime) + seconds(used.ru_stime);
  usage.peak_megabytes = static_cast<double>(used.ru_maxrss) / 1024;
  usage.ended_well = WIFEXITED(status) && WEXITSTATUS(status) <= 1;
  if (WIFSIGNALED(status)) usage.result = "signal " + std::to_string(WTERMSIG(status));
  return usage;
}

void parse_with_gumbo(const std::string& page) {
  gumbo_destroy_output(&kGumboDefaultOptions,
                       gumbo_parse_with_options(&kGumboDefaultOptions, page.data(), page.size()));
}

std::string extract_to_json(std::string_view page) {
  try {
    const Page result = extract(page);
    if (write::jsonl("page", result).empty() || result.lists.empty()) return "no list";
    return std::to_string(result.lists.front().records.size()) + " records";
  } catch (const Error& error) {
    return std::string(name(error.kind()));
  } catch (const std::bad_alloc&) {
    return "std::bad_alloc";
  }
}

std::string copies(std::string_view unit, std::size_t count) {
  std::string page;
  for (std::size_t i = 0; i < count; ++i) {
    for (const char c : unit) c == '#' ? page += std::to_string(i) : page += c;
  }
  return page;
}

std::string unlike_siblings(std::size_t count) {
  std::string page;
  for (std::size_t i = 0; i < count; ++i) {
    std::string word;  // In letters, as digits in a class name are ignored.
    for (std::size_t rest = i; word.size() < 5; rest /= 26) word += static_cast<char>('a' + rest % 26);
    for (const char c : std::string_view("<div class=#><x-#><y-# class=#-in>Item #</y-#></x-#></div>")) {
      c == '#' ? page += word : page += c;
    }
  }
  return page;
}

}  // namespace refrain::bench
