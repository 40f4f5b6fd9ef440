#include <catch2/catch.hpp>
#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>
#include <refrain/core/limits.hpp>
#include <refrain/core/page.hpp>

using namespace refrain;

TEST_CASE("a record's fields are found by name", "[core]") {
  const Record record{.fields = {{"title", "Kettle"}, {"tags", std::vector<std::string>{"tea", "steel"}}}};
  CHECK(record.get("title") == "Kettle");
  CHECK(record.get("tags") == "tea, steel");
  CHECK(record.get("price").empty());
  CHECK(record.find("price") == nullptr);
  CHECK(std::get<std::vector<std::string>>(*record.find("tags")).size() == 2);
}

TEST_CASE("a work budget names its task and limit once it is passed", "[core]") {
  WorkBudget budget(Limits{.work = 10}, "counting");
  budget.spend(10);
  CHECK_THROWS_WITH(budget.spend(1), "too much work while counting: the limit is 10 steps");
}

TEST_CASE("ASCII helpers ignore the case of ASCII letters alone", "[core]") {
  CHECK(ascii::iequals("Content-TYPE", "content-type"));
  CHECK_FALSE(ascii::iequals("É", "é"));
  CHECK(ascii::ifind("a DISPLAY", "display") == 2);
  CHECK(ascii::ifind("dis", "display") == std::string_view::npos);
  CHECK(ascii::trim("\f\t a b \r\n") == "a b");
  std::string words;
  ascii::for_each_word("  a\tbc d ", [&](std::string_view word) { words.append(word).push_back('|'); });
  CHECK(words == "a|bc|d|");
}
