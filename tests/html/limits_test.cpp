#include <refrain/core/error.hpp>
#include <refrain/html/tag_tree.hpp>

#include <catch2/catch.hpp>

#include <string>

#include "../../lib/html/gumbo_adapter.hpp"
#include "../../lib/html/parse.hpp"

namespace refrain::test {
namespace {

/// `count` copies of `unit`, with each `#` replaced by the copy's number.
std::string copies(std::string_view unit, int count) {
  std::string page;
  for (int i = 0; i < count; ++i) {
    for (const char c : unit) c == '#' ? page += std::to_string(i) : page += c;
  }
  return page;
}

std::string_view verdict(std::string_view page, const Limits& limits, html::Path path) {
  try {
    return html::parse(page, limits, path).size() >= 3 ? "parsed" : "no body";
  } catch (const Error& error) {
    CHECK_THAT(error.what(), Catch::Contains("the limit is"));
    return name(error.kind());
  }
}

TEST_CASE("a page at a limit is parsed, and one past it gets an error that names the limit", "[html]") {
  const Limits small{.input_bytes = 200'000, .depth = 100, .attributes = 10, .nodes = 10'000, .work = 10'000'000};
  const std::tuple<std::string_view, std::string, std::string_view> rows[] = {
      {"as many bytes as allowed", std::string(200'000, 'a'), "parsed"},
      {"one more", std::string(200'001, 'a'), "input_too_large"},
      {"as deep as allowed", copies("<div>", 98) + "a", "parsed"},
      {"one deeper", copies("<div>", 99), "too_deep"},
      {"one deeper, in a fold", copies("<div>", 99) + copies("</div>", 99), "too_deep"},
      {"implied elements count", copies("<table><td>", 25), "too_deep"},
      {"so do templates", copies("<template>", 200), "too_deep"},
      {"and reopened elements", "<p>" + copies("<b id=#>", 50) + copies("<div>", 50) + "a", "too_deep"},
      {"each paragraph reopens one more", copies("<p><font size=#>a", 200), "too_deep"},
      {"unclosed items are not deep", "<ul>" + copies("<li><span>a", 3000), "parsed"},
      {"nor paragraphs", copies("<p><b>a", 1000), "parsed"},
      {"nor cells", "<table>" + copies("<tr><td><font size=#>a<td>b", 1500), "parsed"},
      {"as many attributes as allowed", "<p" + copies(" a#", 10) + ">", "parsed"},
      {"one more attribute", "<p" + copies(" a#", 11) + ">", "too_many_attributes"},
      {"added by later body tags", copies("<body a#>", 11), "too_many_attributes"},
      {"as many nodes as allowed", copies("<br>", 9997), "parsed"},
      {"one more node", copies("<br>", 9998), "too_many_nodes"},
      {"copies are nodes", "<p>" + copies("<b id=#>", 8) + copies("<p>a", 1200), "too_many_nodes"},
      {"litter counts too", copies("</x>", 40'004), "too_many_nodes"},
      {"stray end tags search a deep stack", copies("<span>", 97) + copies("</x>", 35'000), "too_much_work"},
      {"stale markers lengthen a list", "<table>" + copies("<td><b><object>", 3000), "too_much_work"},
      {"each copy has the long class", "<p><b class=" + std::string(9000, 'a') + ">" + copies("<p>a", 900),
       "too_much_work"},
      {"each wrong guess costs a run", copies("<x-a><svg></x-a><xmp></xmp>", 1000), "too_much_work"},
  };
  for (const auto& row : rows) {
    CAPTURE(std::get<0>(row));
    CHECK(verdict(std::get<1>(row), small, html::Path::fast) == std::get<2>(row));
    CHECK(verdict(std::get<1>(row), small, html::Path::plain) == std::get<2>(row));
  }
}

TEST_CASE("characters between NULs are charged for searching a deep stack", "[html]") {
  const std::string text = copies({"a\0", 2}, 10'000);
  const Limits limits{.work = 1'000'000};
  CHECK(verdict("<b>" + text, limits, html::Path::fast) == "parsed");
  CHECK(verdict(copies("<span>", 100) + "<b>" + text, limits, html::Path::fast) == "too_much_work");
}

TEST_CASE("parsing needs no stack for depth", "[html]") {
  const html::TagTree tree = html::parse(copies("<div>", 100'000) + copies("</div>", 100'000), {.depth = 200'000});
  CHECK(tree.parent(tree.size() - 1) == tree.size() - 2);
}

TEST_CASE("running out of memory inside Gumbo is an exception", "[html]") {
  struct Failing final : html::InsertionObserver {
    void inserted(const html::Insertion&) override {
      if (++calls == 5) throw std::bad_alloc();
    }
    int calls = 0;
  } observer;
  const Limits limits;
  WorkBudget work(limits, "testing");
  html::Arena arena;
  CHECK_THROWS_AS(html::GumboTree("<p><p><p><p><p>", limits, work, arena, observer), std::bad_alloc);
  CHECK(observer.calls == 5);
}

}  // namespace
}  // namespace refrain::test
