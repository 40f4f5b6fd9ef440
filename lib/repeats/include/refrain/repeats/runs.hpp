#pragma once

#include <refrain/repeats/rrs.hpp>

namespace refrain::repeats {

/// A stretch that holds at least two copies of its smallest period and cannot be extended either way with that period.
/// The last copy may be partial: `ababa` is {0, 5, 2}.
struct Run {
  std::size_t begin, end, period;

  friend bool operator==(const Run&, const Run&) = default;
};

/// Each run of `text` once, ordered by begin, then period. There are fewer than n. O(n log n) time and O(n) space.
[[nodiscard]] std::vector<Run> find_runs(std::span<const Symbol> text);

/// Each occurrence of a square whose unit is not itself a repetition, ordered by begin, then period. Every count is 2.
/// O(n log n) time and space.
[[nodiscard]] std::vector<Repetition> find_primitive_squares(std::span<const Symbol> text);

/// The shortest unit of which `text` is a whole number of copies: `ababab` is {0, 2, 3}, `ababa` is {0, 5, 1}, and the
/// empty string is {0, 0, 0}. O(n) time and O(1) space.
[[nodiscard]] Repetition find_root(std::span<const Symbol> text);

}  // namespace refrain::repeats
