#include <refrain/repeats/runs.hpp>

#include "stretches.hpp"

namespace refrain::repeats {

std::vector<Run> find_runs(std::span<const Symbol> text) {
  std::vector<Stretch> found;
  list_runs(text, text.size(), found);
  sort_by_key(found, text.size(), [](const Stretch& run) { return run.begin; });
  std::vector<Run> runs;
  runs.reserve(found.size());
  for (const Stretch& run : found) runs.push_back({run.begin, run.end, run.period});
  return runs;
}

std::vector<Repetition> find_primitive_squares(std::span<const Symbol> text) {
  std::vector<Stretch> runs;
  list_runs(text, text.size(), runs);
  std::vector<Repetition> squares;
  for (const Stretch& run : runs) {
    for (Index i = 0; i < run.squares(); ++i) squares.push_back({run.begin + i, run.period, 2});
  }
  sort_by_key(squares, text.size(), [](const Repetition& square) { return square.begin; });
  return squares;
}

// The problem of Lago and Righi, whose own loop can skip past the answer. A string is copies of its first p letters
// exactly when turning it by p leaves it the same.
Repetition find_root(std::span<const Symbol> text) {
  if (checked_length(text.size()) == 0) return {0, 0, 0};
  const std::size_t period = least_rotation(text).cycle;
  return {0, period, text.size() / period};
}

}  // namespace refrain::repeats
