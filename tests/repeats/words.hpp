#pragma once

#include <refrain/repeats.hpp>

#include <catch2/catch.hpp>

#include <ostream>
#include <random>

// Inputs for the tests, and ways to show results.

namespace refrain::repeats {

inline std::ostream& operator<<(std::ostream& out, const Repetition& r) {
  return out << '{' << r.begin << ", " << r.period << ", " << r.count << '}';
}

inline std::ostream& operator<<(std::ostream& out, const Run& r) {
  return out << '{' << r.begin << ", " << r.end << ", " << r.period << '}';
}

inline std::ostream& operator<<(std::ostream& out, const Rrs& rrs) { return out << rrs.to_string(); }

/// Every string over `alphabet` of up to `longest` letters, shortest first.
inline std::vector<std::string> all_words(std::string_view alphabet, std::size_t longest) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < longest; ++i) {
    for (const char letter : alphabet) words.push_back(words[i] + letter);
  }
  return words;
}

inline std::string random_word(std::mt19937& random, std::string_view alphabet, std::size_t length) {
  std::string word(length, ' ');
  for (char& letter : word) letter = alphabet[random() % alphabet.size()];
  return word;
}

/// Made by copying stretches of itself, so that it has long, nested and overlapping repeats, which random words lack.
inline std::string repetitive_word(std::mt19937& random, std::size_t length) {
  std::string word = random_word(random, "abc", 2);
  while (word.size() < length) {
    const std::size_t period = 1 + random() % word.size();
    for (std::size_t left = random() % (2 * period + 3); left > 0; --left) word += word[word.size() - period];
    if (random() % 2 == 0) word += random_word(random, "abc", 1);
  }
  return word.substr(word.size() - length);
}

inline std::string fibonacci_word(std::size_t length) {
  std::string shorter = "a", word = "ab";
  while (word.size() < length) word += std::exchange(shorter, word);
  return word.substr(0, length);
}

inline std::string power(const std::string& unit, std::size_t count) {
  std::string word;
  while (count-- > 0) word += unit;
  return word;
}

inline bool is_primitive(const std::string& unit) { return (unit + unit).find(unit, 1) == unit.size(); }

/// "kind: message" of the Error that `work` throws, or "no error".
inline std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    const char* kind = error.kind() == Error::Kind::syntax      ? "syntax: "
                       : error.kind() == Error::Kind::too_large ? "too_large: "
                                                                : "invalid_argument: ";
    return kind + std::string(error.what());
  }
  return "no error";
}

}  // namespace refrain::repeats

#define CHECK_ERROR(expression, start) \
  CHECK_THAT(refrain::repeats::error_of([&] { (void)(expression); }), Catch::StartsWith(start))
