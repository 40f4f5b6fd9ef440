#pragma once

#include <refrain/repeats/rrt.hpp>

#include <memory>

namespace refrain::repeats {

/// The exact algorithms for a minimum RRS of n letters. Where several apply, they give the same RRS.
enum class Algorithm {
  automatic,  ///< The fastest that is exact for the options.
  cmr,        ///< Any repeat cost. O(n³) time and O(n²) space.
  cmr_c,      ///< A constant cost. O(w(n + z)) time and O(n + z) space for z primitive squares, w of them distinct.
  width_k,    ///< A linear cost. O(k²n) time and O(kn) space for width k.
};

inline constexpr std::size_t full_width = ~std::size_t{0};

struct MinimumOptions {
  RepeatCost repeat_cost;
  /// The most letters, or sibling subtrees, that the unit of a repetition may stand for. At least 1.
  std::size_t width = full_width;
  Algorithm algorithm = Algorithm::automatic;
  /// Work beyond one pass over the input is counted before it is done, and more than this is a `too_large` Error.
  std::uint64_t max_steps = default_max_steps;
};

/// Finds minimum RRSs, one string after another. It keeps its memory, so that a call seldom allocates.
///
/// Among RRSs of one size it chooses from the left: a repetition rather than a letter, so that repetitions start as
/// early as they can; then the shorter period; then the greater count.
class RrsSolver {
 public:
  struct Solution {
    double size = 0;
    /// In preorder, by position in the text. A nested one is given once, within the first copy of the unit around it.
    /// The view lasts until the next call.
    std::span<const Repetition> repetitions;
    /// What was counted against `max_steps`.
    std::uint64_t steps = 0;
  };

  /// Throws an `invalid_argument` Error if the width is 0 or the algorithm cannot take the repeat cost.
  explicit RrsSolver(const MinimumOptions& options = {});
  RrsSolver(RrsSolver&&) noexcept;
  RrsSolver& operator=(RrsSolver&&) noexcept;
  ~RrsSolver();

  /// `weights` is indexed by symbol; empty means all 1. A missing or negative one is an `invalid_argument` Error.
  [[nodiscard]] Solution solve(std::span<const Symbol> text, std::span<const double> weights = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The smallest RRS of `text`, as RrsSolver chooses it.
[[nodiscard]] Rrs minimum_rrs(std::span<const Symbol> text, std::span<const double> weights = {},
                              const MinimumOptions& options = {});

/// The smallest RRT of `tree`. Each distinct sequence of children is solved once, and `max_steps` is for them all.
[[nodiscard]] Rrt minimum_rrt(const Tree& tree, std::span<const double> weights = {},
                              const MinimumOptions& options = {});

}  // namespace refrain::repeats
