#pragma once

#include "filtered_string.hpp"

namespace refrain::repeats {

/// The extended factors through one branch: the plain strings that start after the branch before it, and go on, with
/// every choice of letters, until their surprise from this branch would pass a limit.
///
/// They come depth first, so each shares all before `fresh()` with the last. A factor of the weighted string whose
/// first branch is this one is therefore met exactly once as a range that holds `fresh()`.
class ExtendedFactors {
 public:
  /// A letter other than the likeliest.
  struct Variant {
    Index position;
    Symbol letter;
  };

  /// `text` must outlive this object.
  ExtendedFactors(const FilteredString& text, double limit) : text_(text), limit_(limit) {}

  /// Moves to the first factor through `branch`, cut to `reach`.
  void start(Index branch, Reach reach);
  /// Moves to the next, or returns false.
  bool next();
  /// Moves to the only factor of a range in which each position has one option.
  void start_plain(Reach range);

  [[nodiscard]] Index begin() const { return begin_; }
  [[nodiscard]] Index fresh() const { return fresh_; }
  [[nodiscard]] std::span<const Symbol> letters() const { return letters_; }
  /// In order of position.
  [[nodiscard]] std::span<const Variant> variants() const { return variants_; }
  /// One for each letter.
  [[nodiscard]] std::span<const double> surprises() const { return surprises_; }

 private:
  struct Fork {
    Index position, option;
    double spare;  // Before the choice.
  };

  bool append(Index position, Index option);
  void descend(Index position);

  const FilteredString& text_;
  double limit_;
  double spare_ = 0;  // How much more surprise the current factor may take.
  Index begin_ = 0, end_ = 0, fresh_ = 0;
  std::vector<Symbol> letters_;
  std::vector<double> surprises_;
  std::vector<Fork> forks_;
  std::vector<Variant> variants_;
};

}  // namespace refrain::repeats
