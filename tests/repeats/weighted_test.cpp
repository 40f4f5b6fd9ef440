#include "../../lib/repeats/extended_factors.hpp"
#include "words.hpp"

namespace refrain::repeats {
namespace {

using Found = std::vector<std::string>;  // Each as "start:unit^count".

std::string found_text(std::size_t begin, const std::string& unit, std::size_t count) {
  return std::to_string(begin) + ':' + unit + '^' + std::to_string(count);
}

Found search(const WeightedString& text, const WeightedOptions& options) {
  Found found;
  for (const WeightedRepetition& repetition : find_repetitions(text, options)) {
    found.push_back(found_text(repetition.begin, to_utf8(repetition.unit(text)), repetition.count));
  }
  return found;
}

double probability_at(const WeightedString& text, std::size_t begin, const std::string& word) {
  double product = begin + word.size() <= text.size() ? 1 : 0;
  for (std::size_t i = 0; i < word.size() && product > 0; ++i) {
    double here = 0;
    for (const auto [letter, probability] : text[begin + i]) here += letter == Symbol(word[i]) ? probability : 0;
    product *= here;
  }
  return product;
}

// Tries every valid unit over a, b and c at every start.
Found plain_search(const WeightedString& text, const WeightedOptions& options) {
  const auto is_valid = [&](std::size_t begin, const std::string& word) {
    return probability_at(text, begin, word) * options.z >= 1 - 1e-12;
  };
  Found found;
  for (std::size_t begin = 0; begin < text.size(); ++begin) {
    std::vector<std::string> units{"a", "b", "c"};
    for (std::size_t i = 0; i < units.size(); ++i) {
      const std::string unit = units[i];
      if (begin + 2 * unit.size() > text.size() || !is_valid(begin, unit)) continue;
      for (const char letter : {'a', 'b', 'c'}) units.push_back(unit + letter);
      std::size_t count = 1;
      while (options.valid_as_whole ? is_valid(begin, power(unit, count + 1))
                                    : is_valid(begin + count * unit.size(), unit)) {
        ++count;
      }
      if (count >= 2 && is_primitive(unit)) found.push_back(found_text(begin, unit, count));
    }
  }
  return found;
}

void compare_searches(const std::string& notation, double z) {
  const WeightedString text = WeightedString::parse(notation);
  for (const bool whole : {false, true}) {
    if (search(text, {z, whole}) == plain_search(text, {z, whole})) continue;
    CAPTURE(notation, z, whole);
    REQUIRE(search(text, {z, whole}) == plain_search(text, {z, whole}));
  }
}

// Capitals stand for uncertain positions.
std::string with_brackets(const std::string& word) {
  static const std::array<std::string, 5> brackets{"[a:0.5,b:0.5]", "[a:0.75,b:0.25]", "[b:0.9,c:0.1]",
                                                   "[a:1/3,b:1/3,c:1/3]", "[c:0.6,a:0.2,b:0.2]"};
  std::string notation;
  for (const char letter : word) notation += letter >= 'a' ? std::string(1, letter) : brackets.at(letter - 'A');
  return notation;
}

TEST_CASE("positions are coloured as in Table 1 of Barton et al.", "[weighted]") {
  using enum Colour;
  const auto text =
      WeightedString::parse("A[A:0.1,C:0.8,G:0.1,T:0]TT[A:0.5,C:0.5,G:0,T:0]TC[A:0.6,C:0.2,G:0,T:0.2]TTT");
  CHECK(colour(text, 2) == std::vector{white, grey, white, white, black, white, white, grey, white, white, white});
  CHECK(colour(text, 5)[1] == black);
  CHECK(colour(text, 1.5)[4] == grey);
}

TEST_CASE("extended factors are the maximal ones of Example 3", "[weighted]") {
  const FilteredString text(WeightedString::parse(with_brackets("aabAAbab")), 2);
  ExtendedFactors factors(text, text.limit());
  std::vector<std::string> made;
  for (const Index branch : text.branches()) {
    factors.start(branch, {0, text.size()});
    do {
      made.push_back(to_utf8(factors.letters()));
    } while (factors.next());
  }
  CHECK(made == std::vector<std::string>{"aaba", "aabb", "abab", "bbab"});
}

TEST_CASE("find_repetitions gives the answers of Barton et al.", "[weighted]") {
  SECTION("Example 2: each copy is valid, and the whole is not") {
    const auto text = WeightedString::parse(with_brackets("aabAAbab"));
    const auto found = find_repetitions(text, {.z = 2});
    CHECK(std::count(found.begin(), found.end(), WeightedRepetition{1, 3, 2, {{2, 'a'}}}) == 1);
    CHECK_THAT(search(text, {.z = 2}), Catch::VectorContains<std::string>("1:aba^2"));
    CHECK_THAT(search(text, {.z = 2, .valid_as_whole = true}), !Catch::VectorContains<std::string>("1:aba^2"));
  }
  SECTION("Example 4: grey positions break a repetition up") {
    const auto text = WeightedString::parse("[a:0.6,c:0.4]bab[a:0.6,d:0.4]bab");
    CHECK(search(text, {.z = 2, .valid_as_whole = true}) == Found{"0:ab^2", "1:ba^3", "2:ab^3", "3:ba^2", "4:ab^2"});
    CHECK(search(text, {.z = 2}).front() == "0:ab^4");
  }
  SECTION("Example 6: squares join through black positions") {
    const auto found = find_repetitions(WeightedString::parse(with_brackets("aabAAab")), {.z = 4});
    CHECK(std::count(found.begin(), found.end(), WeightedRepetition{1, 2, 3, {}}) == 1);
    CHECK(std::count(found.begin(), found.end(), WeightedRepetition{3, 2, 2, {{0, 'a'}, {1, 'b'}}}) == 1);
  }
}

TEST_CASE("a probability that equals the threshold is valid", "[weighted]") {
  const auto text = WeightedString::parse(power("[a:0.1,b:0.9]", 3));
  CHECK(search(text, {.z = 1000, .valid_as_whole = true}).front() == "0:a^3");
  CHECK(search(text, {.z = 999.999, .valid_as_whole = true}).front() == "0:a^2");
  CHECK(search(WeightedString::from_iupac("BH"), {.z = 9, .valid_as_whole = true}) == Found{"0:C^2", "0:T^2"});
}

TEST_CASE("both problems equal brute force on all short strings and on random ones", "[weighted]") {
  for (const std::string& word : all_words("abAB", 5))
    compare_searches(with_brackets(word), word.size() % 2 == 0 ? 2 : 4);
  std::mt19937 random(9);
  for (int i = 0; i < 150; ++i) {
    std::string word = repetitive_word(random, 8 + random() % 28);
    for (char& letter : word) letter = random() % (2 + i % 7) == 0 ? random_word(random, "ABCDE", 1)[0] : letter;
    compare_searches(with_brackets(word), std::array{1.0, 1.5, 2.0, 3.0, 4.0, 10.0}[i % 6]);
  }
  SUCCEED();
}

TEST_CASE("a long run around a branch is found whole", "[weighted]") {
  const Found found = search(WeightedString::parse(power("a", 3000) + "[a:0.5,b:0.5]" + power("a", 3000)), {.z = 2});
  CHECK(found.size() == 6000);
  CHECK(found.front() == "0:a^6001");
}

TEST_CASE("only uncertainty that can repeat is paid for", "[weighted]") {
  std::mt19937 random(10);
  const auto sparse = WeightedString::from_iupac(random_word(random, power("ACGT", 12) + "RY", 5000));
  CHECK(search(sparse, {.z = 1e9}).size() > search(sparse, {.z = 2}).size());
  CHECK(search(WeightedString::from_iupac(power("N", 500)), {.z = 4}).size() == 4 * 499);
  CHECK_ERROR(search(WeightedString::from_iupac(power("N", 500)), {.z = 1e9, .max_steps = 10'000'000}),
              "too_large: at z = 1000000000 the uncertain letters up to position 0");
}

TEST_CASE("weighted strings are read from brackets and IUPAC codes", "[weighted]") {
  const auto letters = [](const WeightedString& text, std::size_t i) {
    return std::vector(text[i].begin(), text[i].end());
  };
  const auto text = WeightedString::parse(R"(\[[ 語: 1/4, ,:0.75, x:0 ])");
  CHECK(letters(text, 0) == std::vector<WeightedLetter>{{'[', 1}});
  CHECK(letters(text, 1) == std::vector<WeightedLetter>{{',', 0.75}, {0x8A9E, 0.25}});
  const auto codes = WeightedString::from_iupac("acgtuRYSWKMBDHVn");
  std::string bases;
  for (std::size_t i = 0; i < codes.size(); ++i, bases += ' ') {
    for (const WeightedLetter& base : codes[i]) bases += static_cast<char>(base.letter);
  }
  CHECK(bases == "A C G T T AG CT CG AT GT AC CGT AGT ACT ACG ACGT ");
}

TEST_CASE("bad weighted input is refused with its column", "[weighted]") {
  const auto row = GENERATE(values<std::pair<std::string, std::string>>({
      {"ab[a:0.5,b:0.4]", "column 3: the probabilities sum to 0.9, not 1"},
      {"[a:1.5,b:-0.5]", "column 1: the probability of 'b' is -0.5"},
      {"[a:nan]", "column 1: the probability of 'a' is nan"},
      {"[a:0.5,a:0.5]", "column 1: the letter 'a' is given twice"},
      {"a[a:1", "column 2: this '[' is never closed"},
      {"[]", "column 2: expected a letter"},
      {"[ab:1]", "column 3: expected ':'"},
      {"[a:x]", "column 4: expected a number"},
      {"[a:0.5;b:0.5]", "column 7: expected ',' or ']'"},
      {"a]", "column 2: this ']' closes nothing"},
  }));
  CHECK_ERROR(WeightedString::parse(row.first), "syntax: " + row.second);
  CHECK_ERROR(WeightedString::from_iupac("AC-T"), "syntax: column 3: '-' is not an IUPAC");
  CHECK_ERROR(find_repetitions({}, {.z = 0.5}), "invalid_argument: z is 0.5");
}

}  // namespace
}  // namespace refrain::repeats
