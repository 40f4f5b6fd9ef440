#include "combiner.hpp"

#include <algorithm>
#include <limits>

namespace refrain::repeats {

double Combiner::steps(std::span<const Stretch> stretches) const {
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
  for (const auto& batch : table_.batches()) {
    const double squares = table_.first(batch.begin + batch.period) - table_.first(batch.begin);
    total += batch.count * (batch.period + squares * per_square);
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
  for (const auto& batch : table_.batches()) {
    for (Index i = 0; i < batch.count; ++i) {
      unit_sizes_[batch.first_unit + i] = sweep(batch.begin + i, batch.begin + i + batch.period);
    }
  }
  const double least = sweep(0, size);
  trace(0, size, repetitions);
  return least;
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
