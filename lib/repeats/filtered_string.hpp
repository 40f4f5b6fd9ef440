#pragma once

#include <refrain/repeats/weighted.hpp>

#include "checks.hpp"

namespace refrain::repeats {

/// A weighted string without the letters that are too unlikely for any valid factor.
/// Probabilities are held as surprise, -ln p, which adds up where they would multiply and cannot underflow.
class FilteredString {
 public:
  struct Option {
    Symbol letter;
    double surprise;
  };

  /// Throws an `invalid_argument` Error unless z is 1 or more.
  FilteredString(const WeightedString& text, double z);

  [[nodiscard]] Index size() const { return static_cast<Index>(first_.size() - 1); }
  /// Likeliest first. There may be none.
  [[nodiscard]] std::span<const Option> operator[](Index position) const {
    return {options_.data() + first_[position], options_.data() + first_[position + 1]};
  }
  /// The most surprise that a valid factor has, with room for rounding.
  [[nodiscard]] double limit() const { return limit_; }
  /// The positions that have more than one option, in order.
  [[nodiscard]] std::span<const Index> branches() const { return branches_; }

 private:
  double limit_;
  std::vector<Option> options_;
  std::vector<Index> first_{0}, branches_;
};

/// A range of positions.
struct Reach {
  Index begin, end;
};

/// For each branch, a range that holds every square through it whose copies are both valid. O(n log n) time.
[[nodiscard]] std::vector<Reach> find_reaches(const FilteredString& text);

}  // namespace refrain::repeats
