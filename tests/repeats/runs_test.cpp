#include <algorithm>

#include "words.hpp"

namespace refrain::repeats {
namespace {

std::vector<Run> plain_runs(const std::string& word) {
  std::vector<Run> runs;
  for (std::size_t begin = 0; begin < word.size(); ++begin) {
    for (std::size_t period = 1; begin + 2 * period <= word.size(); ++period) {
      if (begin > 0 && word[begin - 1] == word[begin - 1 + period]) continue;
      std::size_t end = begin + period;
      while (end < word.size() && word[end] == word[end - period]) ++end;
      if (end >= begin + 2 * period && is_primitive(word.substr(begin, period))) runs.push_back({begin, end, period});
    }
  }
  return runs;
}

std::vector<Repetition> plain_squares(const std::string& word) {
  std::vector<Repetition> squares;
  for (std::size_t begin = 0; begin < word.size(); ++begin) {
    for (std::size_t period = 1; begin + 2 * period <= word.size(); ++period) {
      if (word.compare(begin, period, word, begin + period, period) == 0 && is_primitive(word.substr(begin, period))) {
        squares.push_back({begin, period, 2});
      }
    }
  }
  return squares;
}

TEST_CASE("find_runs reports each maximal repeat once", "[runs]") {
  CHECK(find_runs({}).empty());
  CHECK(find_runs(from_utf8("aaaa")) == std::vector<Run>{{0, 4, 1}});
  CHECK(find_runs(from_utf8("xababay")) == std::vector<Run>{{1, 6, 2}});
  CHECK(find_runs(from_utf8("aabaab")) == std::vector<Run>{{0, 2, 1}, {0, 6, 3}, {3, 5, 1}});
  // Example 5 of Barton et al.
  CHECK(find_primitive_squares(from_utf8("ababab")) == std::vector<Repetition>{{0, 2, 2}, {1, 2, 2}, {2, 2, 2}});
}

TEST_CASE("runs and squares equal brute force", "[runs]") {
  std::vector<std::string> words = all_words("ab", 11);
  for (const std::string& word : all_words("abc", 6)) words.push_back(word);
  // Short strings are only scanned, so each also goes beside padding, which sends it through the Lyndon arrays.
  const std::string padding = "ABCDEFGHIJKLMNOPQRSTUVWXY";
  for (std::size_t i = 0, count = words.size(); i < count; ++i) {
    words.push_back(i % 2 == 0 ? padding + words[i] : words[i] + padding);
  }
  std::mt19937 random(6);
  for (int i = 0; i < 150; ++i) words.push_back(repetitive_word(random, 25 + random() % 150));
  words.insert(words.end(), {fibonacci_word(610), power("a", 99) + 'b' + power("a", 99), power("ba", 70) + 'a'});
  for (const std::string& word : words) {
    const auto text = from_utf8(word);
    if (find_runs(text) != plain_runs(word) || find_primitive_squares(text) != plain_squares(word)) FAIL(word);
  }
  // The Fibonacci word of length F(k) has 2 F(k - 2) - 3 runs.
  CHECK(find_runs(from_utf8(fibonacci_word(46368))).size() == 2 * 17711 - 3);
}

TEST_CASE("find_root is right where Lago and Righi's loop is not", "[root]") {
  CHECK(find_root(from_utf8("ababaaab")) == Repetition{0, 8, 1});
  CHECK(find_root(from_utf8(power("aabaabaaaaaa", 2))) == Repetition{0, 12, 2});
  CHECK(find_root({}) == Repetition{0, 0, 0});
}

TEST_CASE("find_root equals brute force", "[root]") {
  for (const std::string& unit : all_words("abc", 7)) {
    for (std::size_t count = 1; count <= 3 && !unit.empty(); ++count) {
      const std::string word = power(unit, count);
      const std::size_t period = (word + word).find(word, 1);
      if (find_root(from_utf8(word)) != Repetition{0, period, word.size() / period}) FAIL(word);
    }
  }
  SUCCEED();
}

// Mneimneh's exact heuristic as the text tells it: from each return of the first letter, match as far as possible.
Repetition plain_periodic_prefix(const std::string& word) {
  Repetition found{0, 0, 0};
  for (std::size_t at = word.empty() ? 0 : word.find(word[0], 1); at < word.size(); at = word.find(word[0], at)) {
    const std::size_t period = at;
    while (at < word.size() && word[at] == word[at % period]) ++at;
    if (at >= 2 * period) found = {0, period, at / period};
  }
  return found;
}

std::string plain_compress(const std::string& word) {
  if (word.size() < 2) return word;
  const Repetition prefix = plain_periodic_prefix(word);
  if (prefix.count == 0)
    return plain_compress(word.substr(0, word.size() / 2)) + plain_compress(word.substr(word.size() / 2));
  return '(' + plain_compress(word.substr(0, prefix.period)) + ")^" + std::to_string(prefix.count) +
         plain_compress(word.substr(prefix.end()));
}

TEST_CASE("compress follows Mneimneh's examples and tolerances", "[approx]") {
  const auto [why, word, shift, mismatch, expected] =
      GENERATE(table<std::string, std::string, std::size_t, double, std::string>({
          {"the heuristic misses (abaab)^2", "abaababaab", 0, 0, "(aba)^2baab"},
          {"the first example", "abaababaabx", 0, 0, "(aba)^2baabx"},
          {"one wrong letter in four", "abcdabxd", 0, 0.25, "(abcd)^2"},
          {"is too many for a fifth", "abcdabxd", 0, 0.2, "abcdabxd"},
          {"each copy has its own share", "abcdabxdaycd", 0, 0.25, "(abcd)^3"},
          {"neighbours may swap", "abcdacbd", 1, 0, "(abcd)^2"},
          {"but not move two places", "abcdadcb", 1, 0, "abcdadcb"},
          {"inner repeats are smoothed too", "abcdabcxyabcdabcxy", 0, 0.25, "((abcd)^2y)^2"},
      }));
  CAPTURE(why);
  CHECK(compress(from_utf8(word), {shift, mismatch}).rrs.to_string() == expected);
}

TEST_CASE("exact compression equals the plain heuristic, and loses nothing", "[approx]") {
  std::vector<std::string> words = all_words("ab", 10);
  std::mt19937 random(7);
  for (int i = 0; i < 100; ++i) words.push_back(repetitive_word(random, 200));
  for (const std::string& word : words) {
    const Compression compression = compress(from_utf8(word));
    if (compression.rrs.to_string() != plain_compress(word) || to_utf8(compression.rrs.expand()) != word) FAIL(word);
  }
  CHECK(compress(from_utf8("aabaabcc")).repeats == std::vector<Repetition>{{0, 3, 2}, {0, 1, 2}, {6, 1, 2}});
}

TEST_CASE("a chain of short repeats is compressed whole after the allowance is spent", "[approx]") {
  std::vector<Symbol> text(24'000);
  for (std::size_t i = 0; i < text.size(); ++i) text[i] = static_cast<Symbol>(i / 2);
  CHECK(compress(text).repeats.size() == text.size() / 2);
}

TEST_CASE("the periodic prefix follows typing and erasing", "[approx]") {
  std::mt19937 random(8);
  PeriodicPrefix typed;
  std::string word;
  for (int key = 0; key < 3000; ++key) {
    if (random() % 2 == 0) {
      typed.pop_back();
      if (!word.empty()) word.pop_back();
    } else {
      word += random_word(random, "ab", 1);
      typed.push_back(word.back());
    }
    if (typed.longest() != plain_periodic_prefix(word)) FAIL(word);
  }
  CHECK(to_utf8(typed.text()) == word);
  CHECK_ERROR(PeriodicPrefix({.mismatch = 1.5}), "invalid_argument: the mismatch share is 1.5");
  CHECK_ERROR(compress({}, {.shift = 1001}), "invalid_argument: the shift is 1001");
}

}  // namespace
}  // namespace refrain::repeats
