#pragma once

#include <refrain/repeats/minimum.hpp>

namespace refrain::repeats {

/// The work that `solve_cmr` does on `length` letters.
[[nodiscard]] double cmr_steps(std::size_t length);

/// Appends the best repetitions, in preorder, and returns the size. `weights` has one entry for each position.
double solve_cmr(std::span<const Symbol> text, std::span<const double> weights, const MinimumOptions& options,
                 std::vector<Repetition>& repetitions);

}  // namespace refrain::repeats
