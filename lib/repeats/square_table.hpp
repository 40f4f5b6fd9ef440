#pragma once

#include <refrain/repeats/labeller.hpp>

#include "stretches.hpp"

namespace refrain::repeats {

/// The squares of a string by where they start, with equal units identified: the lists E(i) of the 2010 paper.
class SquareTable {
 public:
  struct Square {
    Index period;
    Index next;  ///< The square of the same period that starts one period later, or `no_index`.
    Index unit;  ///< Below `unit_count()`; equal units have equal values.
  };

  /// Units that are each one letter further along a stretch than the last, and that no earlier batch has.
  struct Batch {
    Index begin, period, count;
    Index first_unit;  ///< The others follow in order.
  };

  /// Forgets the units that it has seen.
  void clear();

  /// Replaces the squares with those of `stretches`, which are in order of period. Units keep their numbers from one
  /// call to the next. Linear in n, the number of squares and the sum of the periods.
  void build(std::span<const Symbol> text, std::span<const Stretch> stretches);

  /// The squares that start at `position` are [first(position), first(position + 1)), in order of period.
  [[nodiscard]] Index first(Index position) const { return first_[position]; }
  [[nodiscard]] const Square& operator[](Index square) const { return squares_[square]; }
  [[nodiscard]] std::size_t size() const { return squares_.size(); }

  /// Each unit that was new in the last `build`, once, in order of period.
  [[nodiscard]] std::span<const Batch> batches() const { return batches_; }
  [[nodiscard]] Index unit_count() const { return unit_count_; }

 private:
  void add(std::span<const Symbol> text, const Stretch& stretch);
  Index new_unit(Index begin, Index period);

  std::vector<Index> first_;
  std::vector<Square> squares_;
  std::vector<Batch> batches_;
  Index unit_count_ = 0;

  // A unit is known by its least rotation, the root, and by how far it is turned from that.
  Labeller roots_;
  std::vector<std::size_t> root_turns_;  // For each root, where its turns start in `units_`.
  std::vector<Index> units_;
};

}  // namespace refrain::repeats
