#include <map>

#include "words.hpp"

namespace refrain::repeats {
namespace {

struct Written {
  double size = 0;
  std::string text;
};

// The minimum RRS by the definition: try every way to begin, in the order of the rule for ties.
class RrsTwin {
 public:
  RrsTwin(std::vector<double> weights, MinimumOptions options)
      : weights_(std::move(weights)), options_(std::move(options)) {}

  Written best(const std::string& word) {
    if (word.empty()) return {};
    if (const auto known = known_.find(word); known != known_.end()) return known->second;
    Written least{1e300, ""};
    const auto offer = [&](double size, const std::string& head, std::size_t length) {
      const Written rest = best(word.substr(length));
      if (size + rest.size < least.size - 1e-9) least = {size + rest.size, head + rest.text};
    };
    for (std::size_t period = 1; period <= std::min(options_.width, word.size() / 2); ++period) {
      for (std::size_t count = word.size() / period; count >= 2; --count) {
        if (word.compare(period, (count - 1) * period, word, 0, (count - 1) * period) != 0) continue;
        const Written unit = best(word.substr(0, period));
        offer(unit.size + options_.repeat_cost(count), '(' + unit.text + ")^" + std::to_string(count), count * period);
      }
    }
    offer(weights_.empty() ? 1 : weights_[word[0]], word.substr(0, 1), 1);
    return known_[word] = least;
  }

 private:
  std::vector<double> weights_;
  MinimumOptions options_;
  std::map<std::string, Written> known_;
};

std::vector<double> abc_weights(double a, double b, double c) {
  std::vector<double> weights('a');
  weights.insert(weights.end(), {a, b, c});
  return weights;
}

std::vector<RrsSolver> exact_solvers(MinimumOptions options) {
  std::vector<RrsSolver> solvers;
  for (const auto algorithm : {Algorithm::automatic, Algorithm::cmr, Algorithm::width_k, Algorithm::cmr_c}) {
    if (algorithm == Algorithm::width_k && !options.repeat_cost.is_linear()) break;
    if (algorithm == Algorithm::cmr_c && !options.repeat_cost.is_constant()) break;
    options.algorithm = algorithm;
    solvers.emplace_back(options);
  }
  return solvers;
}

Written solved(RrsSolver& solver, const std::string& word, std::span<const double> weights) {
  const auto text = from_utf8(word);
  const auto solution = solver.solve(text, weights);
  return {solution.size, Rrs(text, solution.repetitions).to_string()};
}

void compare_solvers(std::vector<RrsSolver>& solvers, const std::string& word, std::span<const double> weights,
                     const Written& expected) {
  for (RrsSolver& solver : solvers) {
    const Written actual = solved(solver, word, weights);
    if (actual.text == expected.text && std::abs(actual.size - expected.size) < 1e-7) continue;
    FAIL(word << ", solver " << &solver - solvers.data() << ": " << actual.size << ' ' << actual.text << ", expected "
              << expected.size << ' ' << expected.text);
  }
}

std::vector<std::pair<std::vector<double>, MinimumOptions>> weightings() {
  const auto uneven = [](std::size_t count) { return count % 3 == 0 ? 0.25 : 2.5; };
  return {{{}, {}},
          {abc_weights(2, 0.5, 7), {.repeat_cost = RepeatCost::constant(1.5)}},
          {abc_weights(0, 1, 0.1), {.repeat_cost = RepeatCost::constant(0)}},
          {{}, {.width = 2}},
          {abc_weights(1, 3, 0.3), {.repeat_cost = RepeatCost::linear(0.5, 0.25)}},
          {{}, {.repeat_cost = RepeatCost::linear(0.75, 0), .width = 3}},
          {abc_weights(0.5, 1, 2), {.repeat_cost = RepeatCost::logarithmic(0)}},
          {{}, {.repeat_cost = RepeatCost::custom(uneven), .width = 4}}};
}

TEST_CASE("minimum_rrs gives the answers of the 2008 report", "[mrrs]") {
  const auto [word, size, rrs] =
      GENERATE(table<std::string, double, std::string>({{"abaababaab", 6, "(ab(a)^2b)^2"},
                                                        {"abbcaabbca", 6, "(a(b)^2ca)^2"},
                                                        {"abaababaabbaab", 9, "(aba)^2(b(a)^2b)^2"}}));
  auto solvers = exact_solvers({});
  compare_solvers(solvers, word, {}, {size, rrs});
  CHECK(minimum_rrs(from_utf8(word)).size() == size);
}

TEST_CASE("the other RRSs of the 2008 report have their sizes and expansions", "[mrrs]") {
  const auto [rrs, size, word] = GENERATE(table<std::string, double, std::string>({
      {"abaababaab", 10, "abaababaab"},
      {"(aba)^2b(a)^2b", 8, "abaababaab"},
      {"a(b)^2c(a)^2(b)^2ca", 10, "abbcaabbca"},      // Bottom-up selection.
      {"(ab(a)^2b)^2b(a)^2b", 10, "abaababaabbaab"},  // Greedy selection.
  }));
  CHECK(Rrs::parse(rrs).size() == size);
  CHECK(to_utf8(Rrs::parse(rrs).expand()) == word);
}

TEST_CASE("ties go to repeating, early, with a short period", "[mrrs]") {
  CHECK(minimum_rrs(from_utf8("aa")).to_string() == "(a)^2");
  CHECK(minimum_rrs(from_utf8("ababa")).to_string() == "(ab)^2a");
  CHECK(minimum_rrs(from_utf8("abcabcab"), abc_weights(1.1, 0.2, 0.3)).to_string() == "(abc)^2ab");
  CHECK(minimum_rrs(from_utf8("aaaa"), {}, {.repeat_cost = RepeatCost::linear(0.5, 0)}).to_string() == "(a)^4");
}

TEST_CASE("a nested repetition is reported once, after the one around it", "[mrrs]") {
  RrsSolver solver;
  const auto found = solver.solve(from_utf8("xabbabbcc")).repetitions;
  CHECK(std::vector(found.begin(), found.end()) == std::vector<Repetition>{{1, 3, 2}, {2, 1, 2}, {7, 1, 2}});
}

TEST_CASE("each algorithm equals brute force on all short words and on random ones", "[mrrs]") {
  std::vector<std::string> words = all_words("ab", 10);
  for (const std::string& word : all_words("abc", 6)) words.push_back(word);
  std::mt19937 random(1);
  for (int i = 0; i < 60; ++i) words.push_back(repetitive_word(random, 12 + random() % 40));
  for (const auto& [weights, options] : weightings()) {
    RrsTwin twin(weights, options);
    auto solvers = exact_solvers(options);
    for (const std::string& word : words) compare_solvers(solvers, word, weights, twin.best(word));
    CHECK(Rrs::parse(twin.best(words.back()).text).expand() == from_utf8(words.back()));
  }
}

TEST_CASE("the algorithms agree with CMR on longer words", "[mrrs]") {
  std::mt19937 random(2);
  std::vector<std::string> words{fibonacci_word(233), power("a", 150)};
  for (int i = 0; i < 12; ++i) words.push_back(repetitive_word(random, 150));
  // Units with many rotations, which are solved together.
  for (int i = 0; i < 20; ++i) words.push_back(power(random_word(random, "ab", 30), 4).substr(0, 65 + random() % 55));
  for (auto [weights, options] : weightings()) {
    auto solvers = exact_solvers(options);
    options.algorithm = Algorithm::cmr;
    RrsSolver cmr(options);
    for (const std::string& word : words) compare_solvers(solvers, word, weights, solved(cmr, word, weights));
  }
  SUCCEED();
}

TEST_CASE("a long string is solved as its unrelated parts are", "[mrrs]") {
  std::mt19937 random(3);
  std::vector<Symbol> text;
  std::string expected;
  for (Symbol separator = 0x100; separator < 0x100 + 300; ++separator) {
    auto part = from_utf8(separator == 0x180 ? power("abb", 3000) : repetitive_word(random, 60));
    part.push_back(separator);
    text.insert(text.end(), part.begin(), part.end());
    expected += minimum_rrs(part).to_string();
  }
  CHECK(minimum_rrs(text).to_string() == expected);
}

TEST_CASE("work is linear where units are few or share a cut", "[mrrs]") {
  std::mt19937 random(4);
  const std::string word =
      GENERATE_REF(power("a", 30'000), power("abaab", 6000), power(random_word(random, "abcd", 10'000), 3));
  CHECK(RrsSolver().solve(from_utf8(word)).steps < 3 * word.size());
}

TEST_CASE("minimum_rrs refuses what it cannot do, and says why", "[mrrs]") {
  const auto ab = from_utf8("ab");
  CHECK_ERROR(RrsSolver({.width = 0}), "invalid_argument: the width");
  CHECK_ERROR(RrsSolver({.repeat_cost = RepeatCost::linear(1, 1), .algorithm = Algorithm::cmr_c}),
              "invalid_argument: cmr-c needs a constant");
  CHECK_ERROR(RrsSolver({.repeat_cost = RepeatCost::logarithmic(1), .algorithm = Algorithm::width_k}),
              "invalid_argument: width-k needs");
  CHECK_ERROR(RepeatCost::constant(-1), "invalid_argument: the repeat cost's constant is -1");
  CHECK_ERROR(RepeatCost::custom([](std::size_t) { return -1.0; })(2), "invalid_argument: a repeat cost is -1");
  CHECK_ERROR(minimum_rrs(ab, abc_weights(1, -2, 1)), "invalid_argument: a letter's weight is -2");
  CHECK_ERROR(minimum_rrs(ab, abc_weights(1, std::nan(""), 1)), "invalid_argument: a letter's weight is nan");
  CHECK_ERROR(minimum_rrs(ab, std::vector{1.0}), "invalid_argument: no weight is given for symbol 97");
  CHECK_ERROR(minimum_rrs(from_utf8(power("a", 5000)), {}, {.algorithm = Algorithm::cmr}),
              "too_large: 5000 letters are too many for cmr");
  CHECK_ERROR(minimum_rrs(from_utf8(fibonacci_word(5000)), {}, {.max_steps = 100'000}), "too_large");
  CHECK_ERROR(minimum_rrs(from_utf8(power("a", 50'000)), {}, {.repeat_cost = RepeatCost::linear(1, 1)}), "too_large");
}

TEST_CASE("a solver still works after it has refused a string", "[mrrs]") {
  RrsSolver solver({.max_steps = 1000});
  CHECK_ERROR(solver.solve(from_utf8(fibonacci_word(500))), "too_large");
  CHECK(solved(solver, "abaababaab", {}).text == "(ab(a)^2b)^2");
}

// Trees

using Forest = std::vector<std::string>;  // Each tree as its label, then "(", its children and ")".

Forest children_of(const std::string& tree) {
  Forest children;
  for (std::size_t i = 2, start = 2, depth = 0; i + 1 < tree.size(); ++i) {
    depth += tree[i] == '(' ? 1 : 0;
    if (tree[i] != ')' || --depth != 0) continue;
    children.push_back(tree.substr(start, i + 1 - start));
    start = i + 1;
  }
  return children;
}

// The size of the minimum RRT by the definition, with no labels and no memory of earlier answers.
double least_forest(std::span<const std::string> forest, std::span<const double> weights,
                    const MinimumOptions& options) {
  if (forest.empty()) return 0;
  const auto least = [&](std::span<const std::string> part) { return least_forest(part, weights, options); };
  double size = weights[forest[0][0] - 'a'] + least(children_of(forest[0])) + least(forest.subspan(1));
  for (std::size_t period = 1; period <= std::min(options.width, forest.size() / 2); ++period) {
    for (std::size_t end = 2 * period; end <= forest.size(); end += period) {
      if (!std::equal(forest.begin(), forest.begin() + period, forest.begin() + end - period)) break;
      size =
          std::min(size, options.repeat_cost(end / period) + least(forest.first(period)) + least(forest.subspan(end)));
    }
  }
  return size;
}

std::string random_tree(std::mt19937& random, int height) {
  std::string tree = random_word(random, "ab", 1) + '(';
  if (height > 0) {
    const Forest kinds{random_tree(random, height - 1), random_tree(random, height - 1), "a()"};
    for (std::size_t left = random() % 7; left > 0; --left) tree += kinds[random() % kinds.size()];
  }
  return tree + ')';
}

TEST_CASE("minimum_rrt counts the root, and tells subtrees from labels", "[rrt]") {
  const auto [text, width, size, expected] = GENERATE(table<std::string, std::size_t, double, std::string>({
      {"", full_width, 0, ""},
      {"r", full_width, 1, "r"},
      {"r(a(x x) a(x x) b)", full_width, 6, "r((a((x)^2))^2 b)"},
      {"r(a b a a b a b a a b)", full_width, 7, "r((a b (a)^2 b)^2)"},  // Remark 1: the RRS and the root.
      {"r(a(x) a(y))", full_width, 5, "r(a(x) a(y))"},
      {"r(a(x y) a(x(y)))", full_width, 7, "r(a(x y) a(x(y)))"},
      {"r(a b(c d) a b(c d))", 2, 6, "r((a b(c d))^2)"},
      {"r(a b(c d) a b(c d))", 1, 9, "r(a b(c d) a b(c d))"},
  }));
  std::vector<std::string> names;
  const Rrt rrt = minimum_rrt(Tree::parse(text, names), {}, {.width = width});
  CHECK(rrt.to_string(names) == expected);
  CHECK(rrt.size() == size);
}

TEST_CASE("minimum_rrt equals brute force on random trees, and expands to them", "[rrt]") {
  std::mt19937 random(5);
  const std::vector weights{1.0, 2.5};
  const auto choices = weightings();
  for (int i = 0; i < 240; ++i) {
    const std::string text = random_tree(random, 1 + i % 3);
    const MinimumOptions& options = choices[i % choices.size()].second;
    CAPTURE(i, text);
    std::vector<std::string> names{"a", "b"};
    const Tree tree = Tree::parse(text, names);
    const Rrt rrt = minimum_rrt(tree, weights, options);
    REQUIRE(rrt.size(weights, options.repeat_cost) == Approx(least_forest(Forest{text}, weights, options)));
    REQUIRE((rrt.expand() == tree && Rrt::parse(rrt.to_string(names), names) == rrt));
  }
}

TEST_CASE("trees may be very deep or very wide", "[rrt]") {
  std::vector<std::string> names;
  const std::string deep = power("a(", 100'000) + "b" + power(")", 100'000);
  const Rrt chain = minimum_rrt(Tree::parse(deep, names));
  CHECK((chain.expand().to_string(names) == deep));
  const Tree table = Tree::parse("table(" + power("tr(td td) ", 100'000) + ")", names);
  CHECK(minimum_rrt(table).to_string(names) == "table((tr((td)^2))^100000)");
}

TEST_CASE("each distinct sequence of children is solved once, on one budget", "[rrt]") {
  // CMR takes 36 steps for six letters, and 4 for three.
  const MinimumOptions options{.algorithm = Algorithm::cmr, .max_steps = 50};
  std::vector<std::string> names;
  CHECK(minimum_rrt(Tree::parse("r(p(a a a a a a) q(a a a a a a) s(a a a a a a))", names), {}, options).size() == 10);
  CHECK_ERROR(minimum_rrt(Tree::parse("r(p(a a a a a a) q(b b b b b b))", names), {}, options), "too_large");
}

}  // namespace
}  // namespace refrain::repeats
