#pragma once

#include "checks.hpp"

namespace refrain::repeats {

/// A range of at least two periods that cannot be extended with that period. It is a run if the unit is primitive.
struct Stretch {
  Index begin, end, period;

  /// How many squares of this period lie in it.
  [[nodiscard]] Index squares() const { return end - begin - 2 * period + 1; }
};

/// Sets `runs` to the runs of `text` whose period is at most `width`, ordered by period. O(n log n) time.
void list_runs(std::span<const Symbol> text, std::size_t width, std::vector<Stretch>& runs);

/// Appends the stretches of one period, in order. It looks at one letter in `period` outside them.
void scan_period(std::span<const Symbol> text, Index period, bool primitive_only, std::vector<Stretch>& stretches);

/// Where the least rotation of `unit` starts, and how far it must turn to equal itself again. Linear time.
struct Rotation {
  Index offset, cycle;
};
[[nodiscard]] Rotation least_rotation(std::span<const Symbol> unit);

/// Stable counting sort by `key`, whose values are at most `max_key`.
template <class Item, class Key>
void sort_by_key(std::vector<Item>& items, std::size_t max_key, Key key) {
  std::vector<std::size_t> next(max_key + 2);
  for (const Item& item : items) ++next[key(item) + 1];
  for (std::size_t k = 1; k <= max_key; ++k) next[k] += next[k - 1];
  std::vector<Item> sorted(items.size());
  for (const Item& item : items) sorted[next[key(item)]++] = item;
  items.swap(sorted);
}

}  // namespace refrain::repeats
