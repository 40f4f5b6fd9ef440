#include <catch2/catch.hpp>
#include <refrain/extract/document.hpp>

#include "support/files.hpp"

using namespace refrain;
using ranking::Feature;

namespace {

const std::string items = "<ul><li><a href=a>Iron kettle</a></li><li><a href=b>Clay pot</a></li></ul>";
const std::string filler = "<p>" + std::string(200, 'x') + "</p>";

ranking::RankedList first_list(const std::string& markup) { return Document(markup, {.all = true}).find_lists().at(0); }

}  // namespace

TEST_CASE("furniture comes after the content, and only when asked for", "[ranking]") {
  const std::string page = test::read_file(test::fixture("records/furniture.html"));
  const auto content = Document(page).find_lists();
  const auto all = Document(page, {.all = true}).find_lists();
  REQUIRE(content.size() == 1);
  REQUIRE(all.size() == 6);
  CHECK(all[0].records == content[0].records);
  for (std::size_t i = 1; i < all.size(); ++i) {
    CHECK(all[i].kind == ListKind::furniture);
    CHECK(all[i].score < all[0].score);
  }
}

TEST_CASE("markup tells where a list stands", "[ranking]") {
  const auto [wrapper, feature, expected] = GENERATE(table<std::string, Feature, float>({
      {"<nav>", Feature::navigation, 1.0F},
      {"<div role=navigation>", Feature::navigation, 1.0F},
      {"<div id=mainMenu>", Feature::navigation, 1.0F},
      {"<div class=canvas>", Feature::navigation, 0.0F},
      {"<div class='site-footer'>", Feature::footer, 1.0F},
      {"<div class='left_sidebar'>", Feature::aside, 1.0F},
      {"<div class='has-sidebar grid--sidebar'>", Feature::aside, 0.0F},
      {"<div hidden>", Feature::hidden, 1.0F},
      {"<input value=kettles><div>", Feature::query, 0.5F},
      {"<input value='Search kettles'><div>", Feature::query, 0.0F},
  }));
  CAPTURE(wrapper);
  CHECK(first_list(filler + wrapper + items).features[feature] == expected);
}

TEST_CASE("results with much text are no navigation, even in the site's header", "[ranking]") {
  std::string results;
  for (const char letter : {'a', 'b', 'c'})
    results += "<li><a href=x>Title</a><p>" + std::string(200, letter) + "</li>";
  const std::string rest = "</ul></header><p>" + std::string(2000, 'x');
  CHECK(first_list("<header><ul class=results>" + results + rest).features[Feature::navigation] == 0);
  CHECK(first_list("<header><ul>" + results + rest).features[Feature::navigation] == 1);
}

TEST_CASE("a pager marks the list before it", "[ranking]") {
  CHECK(first_list(items + "<p>Page 1 <a href=2>2</a>").features[Feature::paged] == 1);
  CHECK(first_list(items).features[Feature::paged] == 0);
}

TEST_CASE("a list's rank is explained, strongest reason first", "[ranking]") {
  const auto reasons = ranking::explain(first_list(filler + "<nav>" + items));
  const auto in_navigation = [](const auto& reason) { return reason.text == "inside navigation" && reason.effect < 0; };
  CHECK(std::any_of(reasons.begin(), reasons.end(), in_navigation));
  CHECK(std::is_sorted(reasons.begin(), reasons.end(),
                       [](const auto& a, const auto& b) { return std::abs(a.effect) > std::abs(b.effect); }));
}
