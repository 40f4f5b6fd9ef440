#include <refrain/repeats/weighted.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "notation.hpp"

namespace refrain::repeats {
namespace {

std::string quoted_letter(Symbol letter) {
  std::string text = "'";
  append_letter(text, letter, false);
  return text + "'";
}

// Why `letters`, which are in order of symbol, are no position, or "" if they are one.
std::string fault_in_position(std::span<const WeightedLetter> letters) {
  double sum = 0;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const auto [letter, probability] = letters[i];
    if (!(probability >= 0)) {
      return "the probability of " + quoted_letter(letter) + " is " + number_text(probability) +
             ", and must be from 0 to 1";
    }
    if (i > 0 && letter == letters[i - 1].letter) return "the letter " + quoted_letter(letter) + " is given twice";
    sum += probability;
  }
  return std::abs(sum - 1) <= 1.001e-6 ? "" : "the probabilities sum to " + number_text(sum) + ", not 1";
}

// Reads what follows a '[' at `start`.
void read_bracket(Scanner& in, std::size_t start, std::vector<WeightedLetter>& letters) {
  const auto next_token = [&] {
    in.skip_blanks();
    if (in.done()) in.fail_at(start, "this '[' is never closed");
  };
  do {
    next_token();
    if (in.at("]")) in.fail("expected a letter and its probability, as in [a:0.5,b:0.5]");
    const Symbol letter = in.letter();
    next_token();
    if (!in.take(':')) in.fail("expected ':' after one letter, as in [a:0.5,b:0.5]");
    next_token();
    double probability = in.number();
    if (in.take('/')) probability /= in.number();
    letters.push_back({letter, probability});
    next_token();
  } while (in.take(','));
  if (!in.take(']')) in.fail("expected ',' or ']' after a probability");
}

// The bases that a code stands for, or "".
std::string_view iupac_bases(Symbol code) {
  static constexpr std::array<std::string_view, 26> by_letter{"A",  "CGT", "C", "AGT", "",     "", "G",  "ACT", "",
                                                              "",   "GT",  "",  "AC",  "ACGT", "", "",   "",    "AG",
                                                              "CG", "T",   "T", "ACG", "AT",   "", "CT", ""};
  const Symbol index = (code | 0x20) - 'a';
  return index < by_letter.size() ? by_letter[index] : "";
}

}  // namespace

void WeightedString::push_back(std::span<const WeightedLetter> letters) {
  const std::size_t start = checked_length(letters_.size() + letters.size()) - letters.size();
  if (letters.size() == 1 && letters[0].probability == 1) {
    letters_.push_back(letters[0]);
  } else {
    const auto first = letters_.insert(letters_.end(), letters.begin(), letters.end());
    std::sort(first, letters_.end(), [](const auto& a, const auto& b) { return a.letter < b.letter; });
    if (const std::string fault = fault_in_position({first, letters_.end()}); !fault.empty()) {
      letters_.resize(start);
      throw Error(Error::Kind::invalid_argument, fault);
    }
    std::sort(first, letters_.end(), [](const auto& a, const auto& b) {
      return a.probability != b.probability ? a.probability > b.probability : a.letter < b.letter;
    });
    while (letters_.back().probability == 0) letters_.pop_back();
  }
  ends_.push_back(static_cast<Index>(letters_.size()));
}

WeightedString WeightedString::parse(std::string_view text) {
  WeightedString result;
  std::vector<WeightedLetter> letters;
  for (Scanner in(text); !in.done(); letters.clear()) {
    const std::size_t start = in.offset();
    if (in.take('[')) {
      read_bracket(in, start, letters);
    } else {
      if (in.at("]")) in.fail("this ']' closes nothing; the letter is written \\]");
      letters.push_back({in.letter(), 1});
    }
    try {
      result.push_back(letters);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::invalid_argument) throw;
      in.fail_at(start, error.what());
    }
  }
  return result;
}

WeightedString WeightedString::from_iupac(std::string_view codes) {
  WeightedString result;
  for (Scanner in(codes); !in.done();) {
    const std::size_t start = in.offset();
    const Symbol code = in.code_point();
    const std::string_view bases = iupac_bases(code);
    if (bases.empty()) in.fail_at(start, quoted_letter(code) + " is not an IUPAC nucleotide code");
    for (const char base : bases) {
      result.letters_.push_back({static_cast<Symbol>(base), 1 / static_cast<double>(bases.size())});
    }
    result.ends_.push_back(checked_length(result.letters_.size()));
  }
  return result;
}

std::vector<Symbol> WeightedRepetition::unit(const WeightedString& text) const {
  std::vector<Symbol> letters(period);
  for (std::size_t i = 0; i < period; ++i) letters[i] = text[begin + i].front().letter;
  for (const Choice& choice : black) letters[choice.offset] = choice.letter;
  return letters;
}

}  // namespace refrain::repeats
