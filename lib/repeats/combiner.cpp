#include "combiner.hpp"

#include <algorithm>
#include <limits>

namespace refrain::repeats {

double Combiner::plan(std::span<const Stretch> stretches) {
  // A cost that is not linear makes each square try all of its counts.
  double tries = 0;
  if (!cost_.is_linear()) {
    for (const Stretch& stretch : stretches) {
      const double squares = stretch.squares();
      tries += squares * squares / (2 * stretch.period);
    }
  }
  const double per_square = 1 + tries / static_cast<double>(table_.size());
  double total = tries;
  cuts_.clear();
  for (const auto& batch : table_.batches()) {
    const double squares = table_.first(batch.begin + batch.period) - table_.first(batch.begin);
    cuts_.push_back(cost_.is_linear() && batch.count > 3 ? find_cut(batch) : no_index);
    total += (cuts_.back() == no_index ? batch.count : 3) * (batch.period + squares * per_square);
  }
  return total;
}

double Combiner::solve(std::span<const double> weights, std::vector<Repetition>& repetitions) {
  const auto size = static_cast<Index>(weights.size());
  weights_ = weights;
  best_.resize(size + 1);
  tails_.resize(table_.size());
  unit_sizes_.resize(table_.unit_count());
  if (!cost_.is_linear()) {
    while (costs_.size() <= size) costs_.push_back(costs_.size() < 2 ? 0 : cost_(costs_.size()));
  }
  // A square inside a unit has a shorter period, so its own unit is solved by the time that it is needed.
  for (std::size_t b = 0; b < cuts_.size(); ++b) {
    const auto& batch = table_.batches()[b];
    if (cuts_[b] != no_index) {
      solve_at_cut(batch, cuts_[b]);
      continue;
    }
    for (Index i = 0; i < batch.count; ++i) {
      unit_sizes_[batch.first_unit + i] = sweep(batch.begin + i, batch.begin + i + batch.period);
    }
  }
  const double least = sweep(0, size);
  trace(0, size, repetitions);
  return least;
}

// Three copies of a long unit hold a square for each of its rotations, and to sweep each is quadratic. But most units
// have a cut: a place that no square short enough to fit in them straddles. This looks for one in the second copy.
Index Combiner::find_cut(const SquareTable::Batch& batch) const {
  Index covered = batch.begin + batch.period;
  for (Index i = batch.begin; i < batch.begin + 2 * batch.period; ++i) {
    if (i >= covered) return i;
    for (Index s = table_.first(i); s < table_.first(i + 1) && 2 * table_[s].period <= batch.period; ++s) {
      covered = std::max(covered, i + 2 * table_[s].period);
    }
  }
  return no_index;
}

// Every rotation is a suffix and then a prefix of the one that ends at the cut, and no repetition joins the two. So
// one sweep each way solves them all.
void Combiner::solve_at_cut(const SquareTable::Batch& batch, Index cut) {
  const Index begin = cut - batch.period;
  sweep_prefixes(begin, cut);
  sweep(begin, cut);
  for (Index i = 0; i < batch.count; ++i) {
    const Index turn = (batch.begin + i + batch.period - begin) % batch.period;
    unit_sizes_[batch.first_unit + i] = best_[begin + turn] + prefixes_[turn];
  }
}

// The mirror of `sweep`, for a linear cost. Here `tails_` holds the least size up to the end of each square.
void Combiner::sweep_prefixes(Index begin, Index end) {
  constexpr double unreached = std::numeric_limits<double>::infinity();
  prefixes_.assign(end - begin + 1, unreached);
  prefixes_[0] = 0;
  std::fill(tails_.begin() + table_.first(begin), tails_.begin() + table_.first(end), unreached);
  const double two = cost_(2);
  for (Index i = begin; i < end; ++i) {
    double* const here = &prefixes_[i - begin];
    here[1] = std::min(here[1], *here + weights_[i]);
    for (Index s = table_.first(i); s < table_.first(i + 1) && i + 2 * table_[s].period <= end; ++s) {
      const auto& [period, next, unit] = table_[s];
      const double head = std::min(tails_[s], *here + two);
      here[2 * period] = std::min(here[2 * period], head + unit_sizes_[unit]);
      if (next != no_index) tails_[next] = head + cost_.slope();
    }
  }
}

// The least RRS of [i, end) starts with a letter or with a repetition, and goes on with the least RRS of what is left.
// The papers sweep from the left; sweeping from the right lets ties be settled in reading order.
template <class Tail>
void Combiner::sweep_with(Index begin, Index end, Tail tail) {
  double best = best_[end] = 0;
  for (Index i = end; i-- > begin;) {
    best += weights_[i];
    const Index stop = table_.first(i + 1);
    for (Index s = table_.first(i); s < stop && i + 2 * table_[s].period <= end; ++s) {
      tails_[s] = tail(i, table_[s]);
      best = std::min(best, tails_[s] + unit_sizes_[table_[s].unit]);
    }
    best_[i] = best;
  }
}

double Combiner::sweep(Index begin, Index end) {
  using Square = SquareTable::Square;
  if (cost_.is_linear()) {
    // Proposition 4 of the 2008 report: two copies, or one more than is best a period later.
    sweep_with(begin, end, [this, end, two = cost_(2), slope = cost_.slope()](Index i, const Square& square) {
      const Index after = i + 2 * square.period;
      const double tail = best_[after] + two;
      return square.next != no_index && after + square.period <= end ? std::min(tail, tails_[square.next] + slope)
                                                                     : tail;
    });
  } else {
    sweep_with(begin, end, [this, end](Index i, const Square& square) {
      double tail = best_[i + 2 * square.period] + costs_[2];
      for (Index count = 3, s = square.next; s != no_index && i + count * square.period <= end; ++count) {
        tail = std::min(tail, best_[i + count * square.period] + costs_[count]);
        s = table_[s].next;
      }
      return tail;
    });
  }
  return best_[begin];
}

Repetition Combiner::best_count(Index position, Index square, Index end) const {
  const Index period = table_[square].period;
  const double unit_size = unit_sizes_[table_[square].unit];
  Repetition chosen{position, period, 2};
  double least = std::numeric_limits<double>::infinity();
  for (Index count = 2; square != no_index && position + count * period <= end; ++count) {
    const double size = best_[position + count * period] + cost_(count) + unit_size;
    if (no_worse(size, least)) chosen.count = count;
    least = std::min(least, size);
    square = table_[square].next;
  }
  return chosen;
}

// Follows the last sweep, which was of [begin, end). Sweeping a unit again overwrites only what lies behind. A unit is
// at most half of its range, so this goes at most 31 deep and sweeps fewer than n letters in all.
void Combiner::trace(Index begin, Index end, std::vector<Repetition>& repetitions) {
  for (Index i = begin; i < end;) {
    Index next = i + 1;
    for (Index s = table_.first(i); s < table_.first(i + 1) && i + 2 * table_[s].period <= end; ++s) {
      if (!no_worse(tails_[s] + unit_sizes_[table_[s].unit], best_[i])) continue;
      repetitions.push_back(best_count(i, s, end));
      next = static_cast<Index>(repetitions.back().end());
      if (const Index unit_end = i + table_[s].period; table_[s].period > 1) {
        sweep(i, unit_end);
        trace(i, unit_end, repetitions);
      }
      break;
    }
    i = next;
  }
}

}  // namespace refrain::repeats
