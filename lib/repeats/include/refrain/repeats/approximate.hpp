#pragma once

#include <refrain/repeats/rrs.hpp>

// Mneimneh's heuristic. It is quick and may miss repeats: it finds `(aba)^2baab`, not `(abaab)^2`.

namespace refrain::repeats {

/// How unlike its unit a copy may be. With both 0, copies are exact. A value out of range is an `invalid_argument`
/// Error.
struct Tolerance {
  /// A letter matches if the unit has it at most this many places from its own. At most 1,000.
  std::size_t shift = 0;
  /// In each copy, letters that do not match may make up this share of the period. From 0 to 1.
  double mismatch = 0;
};

/// The heuristic's first step, kept up to date as letters come and go.
class PeriodicPrefix {
 public:
  explicit PeriodicPrefix(Tolerance tolerance = {});

  /// O(shift) amortised time, however long the text is.
  void push_back(Symbol letter);
  /// Undoes the last `push_back`, if there is one, in constant time.
  void pop_back();

  [[nodiscard]] std::span<const Symbol> text() const { return text_; }
  /// The longest repetition found at the start of the text, or {0, 0, 0}.
  [[nodiscard]] Repetition longest() const;

 private:
  friend class PrefixMatcher;
  struct State {
    std::uint32_t period = 0;                  // Of the unit being matched, or 0 while waiting for one.
    std::uint32_t offset = 0, mismatches = 0;  // Within the current copy.
    std::uint32_t found_period = 0, found_end = 0;
  };

  Tolerance tolerance_;
  std::vector<Symbol> text_;
  std::vector<State> states_;  // After each letter.
};

struct Compression {
  /// Each repeat is written as its first copy, so with any tolerance this may expand to other letters than the text.
  Rrs rrs;
  /// In preorder. A nested one is given once, within the first copy of the unit around it.
  std::vector<Repetition> repeats;
};

/// Splits `text` into the unit of its periodic prefix and what follows that prefix, or into halves if it has none, and
/// goes on in each part. O((1 + shift) n log n) time.
[[nodiscard]] Compression compress(std::span<const Symbol> text, Tolerance tolerance = {});

}  // namespace refrain::repeats
