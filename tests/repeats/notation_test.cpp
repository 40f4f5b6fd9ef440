#include "words.hpp"

namespace refrain::repeats {
namespace {

TEST_CASE("labels are equal if and only if the keys are", "[labeller]") {
  // So many keys that some must share their 32-bit hash.
  constexpr Symbol count = 300'000;
  Labeller labeller;
  const auto key = [](Symbol i) { return std::array{i * 2654435761U, i}; };
  Symbol wrong = 0;
  for (Symbol i = 0; i < count; ++i) wrong += labeller.assign(key(i)) != i ? 1 : 0;
  for (Symbol i = 0; i < count; i += 7) wrong += labeller.assign(key(i)) != i || labeller.key(i)[1] != i ? 1 : 0;
  CHECK(wrong == 0);
  CHECK(labeller.size() == count);

  labeller.clear();
  CHECK(labeller.assign({}) == 0);
  CHECK(labeller.assign(std::array{0U}) == 1);
  CHECK(labeller.assign(key(0)) == 2);
  CHECK(labeller.assign({}) == 0);
}

TEST_CASE("UTF-8 round-trips, and what is not UTF-8 is refused", "[notation]") {
  const std::vector<Symbol> edges{0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF};
  CHECK(from_utf8(to_utf8(edges)) == edges);
  CHECK(from_utf8("aé語😀") == std::vector<Symbol>{'a', 0xE9, 0x8A9E, 0x1F600});
  for (const std::string bad : {"\x80", "\xC3", "\xC3(", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    CHECK_ERROR(from_utf8("é" + bad), "syntax: column 2: the text is not valid UTF-8");
  }
  CHECK_ERROR(to_utf8(std::array{0xD800U}), "invalid_argument");
}

TEST_CASE("an RRS escapes only what it must", "[notation]") {
  const auto [word, written] = GENERATE(table<std::string, std::string>({
      {"(((^\\)", R"((\()^3\^\\\))"},
      {"2020202", "(20)^3\\2"},
      {"1aaa12", "1(a)^3\\12"},
      {"\x1B\t語語語", R"(\u{1b}\u{9}(語)^3)"},
  }));
  CHECK(minimum_rrs(from_utf8(word)).to_string() == written);
}

TEST_CASE("any RRS round-trips through its text", "[notation]") {
  for (const std::string& word : all_words("(^2\\)u", 4)) {
    const auto text = from_utf8(word + word + "2");
    const Rrs rrs = minimum_rrs(text);
    if (Rrs::parse(rrs.to_string()) != rrs || rrs.expand() != text) FAIL(word);
  }
  const Rrs not_unicode = minimum_rrs(std::array{~0U, ~0U, 0xD800U, 0U});
  CHECK(Rrs::parse(not_unicode.to_string()) == not_unicode);
}

TEST_CASE("a malformed RRS is refused with its column", "[notation]") {
  const auto row = GENERATE(values<std::pair<std::string, std::string>>({
      {"é(ab", "column 2: this '(' is never closed"},
      {"ab)^2", "column 3: this ')' closes nothing"},
      {"(ab)2", "column 5: a repetition needs a count"},
      {"(a)^1", "column 5: a count must be"},
      {"(a)^99999999999", "column 5: a count must be"},
      {"()^2", "column 2: a repetition cannot be empty"},
      {"a^2", "column 2: '^' must follow"},
      {"a\\", "column 2: a backslash needs"},
      {"\\u{zz}", "column 1: \\u needs"},
  }));
  CHECK_ERROR(Rrs::parse(row.first), "syntax: " + row.second);
}

TEST_CASE("an RRS is sized without being expanded, and a vast expansion is refused", "[notation]") {
  const Rrs vast = Rrs::parse("(((a)^4294967295)^4294967295)^4294967295");
  CHECK(vast.size() == 4);
  CHECK_ERROR(vast.expand(), "too_large");
  CHECK(Rrs::parse("(ab)^4").size({}, RepeatCost::logarithmic(1)) == 5);
  CHECK(Rrs::parse("(ab)^4").expand(8).size() == 8);
  CHECK_ERROR(Rrs::parse("(ab)^4").expand(7), "too_large");
}

TEST_CASE("an RRS is built only from repetitions that are there", "[notation]") {
  using List = std::vector<Repetition>;
  const List repetitions = GENERATE(List{{0, 1, 3}}, List{{0, 3, 3}}, List{{0, 1, 1}}, List{{0, 0, 2}}, List{{9, 1, 2}},
                                    List{{3, 1, 2}, {0, 1, 2}}, List{{0, 3, 2}, {3, 1, 2}}, List{{0, 1ULL << 63, 2}});
  CHECK_ERROR(Rrs(from_utf8("aabaab"), repetitions), "invalid_argument");
}

TEST_CASE("trees round-trip through their text", "[notation]") {
  std::vector<std::string> names{"2"};
  const Tree tree = Tree::parse(" r ( a\\ b(\\(\\^) 2()\t2 \\u{9} ) ", names);
  CHECK(names == std::vector<std::string>{"2", "r", "a b", "(^", "\t"});
  CHECK(tree.to_string(names) == R"(r(a\ b(\(\^) 2 2 \u{9}))");
  CHECK(minimum_rrt(tree).to_string(names) == R"(r(a\ b(\(\^) (2)^2 \u{9}))");
  CHECK(Rrt::parse("r(a ((b)^2 c)^2 2)", names).expand().to_string(names) == "r(a b b c b b c 2)");
  CHECK_ERROR(tree.to_string({}), "invalid_argument: label 1 has no name");
}

TEST_CASE("a malformed tree is refused with its column", "[notation]") {
  std::vector<std::string> names;
  CHECK_ERROR(Tree::parse("r(a(b)", names), "syntax: column 2: this '(' is never closed");
  CHECK_ERROR(Tree::parse("r(a))", names), "syntax: column 5: this ')' closes nothing");
  CHECK_ERROR(Tree::parse("a b", names), "syntax: column 3: a tree has one root");
  CHECK_ERROR(Tree::parse("r((a)^2)", names), "syntax: column 3: '(' needs a label");
  CHECK_ERROR(Rrt::parse("(a)^2", names), "syntax: column 1: '(' needs a label");
  CHECK_ERROR(Rrt::parse("r(a(b)^2)", names), "syntax: column 7: '^' can only follow");
  CHECK_ERROR(Rrt::parse("r(()^2)", names), "syntax: column 4: a repetition cannot be empty");
  CHECK_ERROR(Rrt::parse("r(((a)^99999)^99999)", names).expand(), "too_large");
}

TEST_CASE("nodes must nest under one root", "[notation]") {
  using Nodes = std::vector<Node>;
  CHECK_ERROR(Tree(Nodes{{0, 1}, {0, 2}}), "invalid_argument: node 0 is the root");
  CHECK_ERROR(Tree(Nodes{{0, 2}, {0, 1}}), "invalid_argument: node 1 must end");
  CHECK_ERROR(Tree(Nodes{{0, 4}, {0, 3}, {0, 4}, {0, 4}}), "invalid_argument: node 2 must end");
  CHECK_ERROR(Tree(Nodes{{0, 3}, {0, 3, 2}, {0, 3}}), "invalid_argument: node 1 is a repetition");
  CHECK_ERROR(Rrt(Nodes{{0, 2}, {0, 2, 2}}), "invalid_argument: node 1 is a repetition");
  CHECK_ERROR(Rrt(Nodes{{0, 2, 2}, {0, 2}}), "invalid_argument: node 0 is a repetition");
}

}  // namespace
}  // namespace refrain::repeats
