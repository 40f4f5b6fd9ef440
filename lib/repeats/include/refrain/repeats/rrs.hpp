#pragma once

#include <refrain/repeats/repeat_cost.hpp>
#include <refrain/repeats/symbol.hpp>

namespace refrain::repeats {

/// `count` copies, end to end, of the `period` letters at `begin`.
struct Repetition {
  std::size_t begin, period, count;

  [[nodiscard]] std::size_t end() const { return begin + period * count; }
  friend bool operator==(const Repetition&, const Repetition&) = default;
};

/// A node of a Tree, an Rrs or an Rrt, which are all flat arrays in preorder.
struct Node {
  Symbol label = 0;         ///< 0 in a repetition.
  std::uint32_t end = 0;    ///< The index after its last descendant.
  std::uint32_t count = 0;  ///< In a repetition, how often its children occur: 2 or more. Otherwise 0.

  [[nodiscard]] bool is_repetition() const { return count != 0; }
  friend bool operator==(const Node&, const Node&) = default;
};

/// A repetition representation string: letters and nested repetitions, as `(ab(a)^2b)^2` stands for `abaababaab`.
class Rrs {
 public:
  /// The empty string.
  Rrs() = default;

  /// `text` with `repetitions` folded. They must come in preorder, each either after the last or within the first copy
  /// of an earlier one, and really repeat; otherwise this throws an `invalid_argument` Error.
  Rrs(std::span<const Symbol> text, std::span<const Repetition> repetitions);

  /// Reads what `to_string` writes. A backslash makes any punctuation or digit a letter. Throws a `syntax` Error.
  [[nodiscard]] static Rrs parse(std::string_view text);

  /// UTF-8. A backslash goes before the letters `(`, `)`, `^` and `\`, and before a digit that follows a count.
  /// Control characters and symbols that are not Unicode are written in hexadecimal, as `\u{1b}`.
  [[nodiscard]] std::string to_string() const;

  /// The string that it stands for. Throws a `too_large` Error, before any work, if that is longer than `limit`.
  [[nodiscard]] std::vector<Symbol> expand(std::size_t limit = max_length) const;

  /// The sum of its letters' weights and its repetitions' costs. `weights` is indexed by symbol; empty means all 1.
  [[nodiscard]] double size(std::span<const double> weights = {}, const RepeatCost& cost = {}) const;

  /// Letters are leaves, and a repetition's children are its unit.
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  friend bool operator==(const Rrs&, const Rrs&) = default;

 private:
  std::vector<Node> nodes_;
};

}  // namespace refrain::repeats
