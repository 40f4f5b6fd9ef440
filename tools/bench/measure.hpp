#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace refrain::bench {

/// The CPU time that this thread has used, in seconds.
double cpu_seconds();

/// What a process of its own took.
struct Usage {
  double cpu_seconds = 0;
  double wall_seconds = 0;
  double peak_megabytes = 0;
  bool ended_well = false;  ///< With status 0 or 1, and no signal.
  std::string result;       ///< What the work returned, or how the process died.
};

/// Runs `work` in a child process, which is killed after a minute of CPU time. Unless `cap_megabytes` is 0, its address
/// space is limited to that.
Usage run_apart(const std::function<std::string()>& work, std::size_t cap_megabytes = 0);

/// Parses with Gumbo's default options, and frees the tree.
void parse_with_gumbo(const std::string& page);

/// Does what `refrain --format jsonl` does with a page, and returns the size of the first list or the kind of error.
std::string extract_to_json(std::string_view page);

/// `count` copies of `unit`, with each `#` replaced by the copy's number.
std::string copies(std::string_view unit, std::size_t count);

/// `count` siblings, no two of which have the same tags or classes.
std::string unlike_siblings(std::size_t count);

inline const char* verdict(bool met) { return met ? "met" : "MISSED"; }

}  // namespace refrain::bench
