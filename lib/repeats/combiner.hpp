#pragma once

#include <refrain/repeats/rrs.hpp>

#include "square_table.hpp"

namespace refrain::repeats {

/// Chooses among the squares of a string those that make its RRS smallest: FindBestComb and Set_Min_Size of the 2010
/// paper. Given the primitive squares this is CMR-C, and given all squares up to a period it is ShortestWkRRS.
class Combiner {
 public:
  /// `table` must outlive this object.
  Combiner(const SquareTable& table, RepeatCost cost) : table_(table), cost_(std::move(cost)) {}

  /// Decides how to solve the units of the table as it stands, and returns the work that `solve` will spend on them.
  double plan(std::span<const Stretch> stretches);

  /// Appends the best repetitions, in preorder, and returns the size. `weights` has one entry for each position.
  double solve(std::span<const double> weights, std::vector<Repetition>& repetitions);

 private:
  [[nodiscard]] Index find_cut(const SquareTable::Batch& batch) const;
  void solve_at_cut(const SquareTable::Batch& batch, Index cut);
  void sweep_prefixes(Index begin, Index end);
  double sweep(Index begin, Index end);
  template <class Tail>
  void sweep_with(Index begin, Index end, Tail tail);
  [[nodiscard]] Repetition best_count(Index position, Index square, Index end) const;
  void trace(Index begin, Index end, std::vector<Repetition>& repetitions);

  const SquareTable& table_;
  RepeatCost cost_;
  std::span<const double> weights_;
  std::vector<Index> cuts_;         // By batch.
  std::vector<double> prefixes_;    // By length.
  std::vector<double> costs_;       // By count, if the cost is not linear.
  std::vector<double> unit_sizes_;  // By unit.
  std::vector<double> best_;        // By position: the least size from there to the end of the last sweep.
  std::vector<double> tails_;       // By square: the same if its unit is repeated from its start, less the unit's size.
};

}  // namespace refrain::repeats
