#include "square_table.hpp"

namespace refrain::repeats {

void SquareTable::clear() {
  unit_count_ = 0;
  roots_.clear();
  root_turns_.clear();
  units_.clear();
}

void SquareTable::build(std::span<const Symbol> text, std::span<const Stretch> stretches) {
  // Mark where each stretch's squares start and stop, and sum twice. That leaves in first_[i + 1] where the list of
  // position i starts, and filling the list moves it to where the next one starts.
  first_.assign(text.size() + 2, 0);
  std::size_t total = 0;
  for (const Stretch& stretch : stretches) {
    total += stretch.squares();
    ++first_[stretch.begin + 2];
    --first_[stretch.begin + stretch.squares() + 2];
  }
  Index here = 0, before = 0;
  for (Index& first : first_) {
    here += first;
    first = before += here;
  }
  squares_.resize(checked_length(total));
  batches_.clear();
  for (const Stretch& stretch : stretches) add(text, stretch);
}

void SquareTable::add(std::span<const Symbol> text, const Stretch& stretch) {
  const Index period = stretch.period;
  const auto [offset, cycle] = least_rotation(text.subspan(stretch.begin, period));
  const Symbol root = roots_.assign(text.subspan(stretch.begin + offset, period));
  if (root == root_turns_.size()) {
    root_turns_.push_back(units_.size());
    units_.resize(units_.size() + cycle, no_index);
  }
  Index turn = offset == 0 ? 0 : cycle - offset;
  for (Index i = stretch.begin, stop = i + stretch.squares(); i < stop; ++i) {
    Index& unit = units_[root_turns_[root] + turn];
    if (unit == no_index) unit = new_unit(i, period);
    if (++turn == cycle) turn = 0;
    const Index square = first_[i + 1]++;
    squares_[square] = {period, no_index, unit};
    if (i >= stretch.begin + period) squares_[first_[i + 1 - period] - 1].next = square;
  }
}

Index SquareTable::new_unit(Index begin, Index period) {
  if (batches_.empty() || batches_.back().period != period || batches_.back().begin + batches_.back().count != begin) {
    batches_.push_back({begin, period, 0, unit_count_});
  }
  ++batches_.back().count;
  return unit_count_++;
}

}  // namespace refrain::repeats
