#pragma once

#include <refrain/repeats/symbol.hpp>

// Tandem repeats in weighted sequences (Barton, Iliopoulos and Pissis, 2014).

namespace refrain::repeats {

struct WeightedLetter {
  Symbol letter;
  double probability;

  friend bool operator==(const WeightedLetter&, const WeightedLetter&) = default;
};

/// A string in which each position holds a probability for each letter.
class WeightedString {
 public:
  /// Reads UTF-8 such as `aab[a:0.5,b:1/2]b`. A backslash makes `[`, `]` or itself a letter. Throws a `syntax` Error.
  [[nodiscard]] static WeightedString parse(std::string_view text);

  /// Reads IUPAC nucleotide codes in either case, each as equal chances of its bases: `R` is `[A:0.5,G:0.5]`, and `U`
  /// is `T`. Throws a `syntax` Error.
  [[nodiscard]] static WeightedString from_iupac(std::string_view codes);

  /// Adds a position. Throws an `invalid_argument` Error, and adds nothing, if a letter comes twice, a probability is
  /// negative, or their sum is further than 1e-6 from 1. `letters` must not be a view of this object.
  void push_back(std::span<const WeightedLetter> letters);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }

  /// The letters that may be at `position`, likeliest first, and then in order of symbol. There is at least one.
  [[nodiscard]] std::span<const WeightedLetter> operator[](std::size_t position) const {
    return {letters_.data() + (position == 0 ? 0 : ends_[position - 1]), letters_.data() + ends_[position]};
  }

 private:
  std::vector<WeightedLetter> letters_;
  std::vector<std::uint32_t> ends_;
};

enum class Colour : std::uint8_t {
  white,  ///< One letter is certain.
  grey,   ///< One letter has a probability above 1 - 1/z, so no other can be in a valid factor.
  black,  ///< Neither.
};

/// The colour of each position for the threshold 1/z. Throws an `invalid_argument` Error unless z is 1 or more.
[[nodiscard]] std::vector<Colour> colour(const WeightedString& text, double z);

/// `count` copies of a primitive unit, from `begin`.
struct WeightedRepetition {
  struct Choice {
    std::size_t offset;  ///< From `begin`.
    Symbol letter;

    friend bool operator==(const Choice&, const Choice&) = default;
  };

  std::size_t begin, period, count;
  /// The unit's letter at each black position of the first copy, in order. Elsewhere it has the likeliest letter.
  std::vector<Choice> black;

  /// The unit's letters. `text` must be the string in which this was found.
  [[nodiscard]] std::vector<Symbol> unit(const WeightedString& text) const;
  friend bool operator==(const WeightedRepetition&, const WeightedRepetition&) = default;
};

struct WeightedOptions {
  /// A factor is valid if its probability is at least 1/z, give or take one part in 10^9.
  double z = 4;
  /// Whether the whole repetition must be valid (the paper's Problem 2), or only each copy (Problem 1).
  bool valid_as_whole = false;
  /// More work than this on uncertain positions is a `too_large` Error. It can grow exponentially with z.
  std::uint64_t max_steps = default_max_steps;
};

/// Every start and primitive unit that has two or more copies, with the greatest count at that start. Ordered by begin,
/// period and unit. O(n log n) time for a fixed z.
[[nodiscard]] std::vector<WeightedRepetition> find_repetitions(const WeightedString& text,
                                                               const WeightedOptions& options = {});

}  // namespace refrain::repeats
