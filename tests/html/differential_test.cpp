// The fast path against the plain one, and both against Gumbo on the whole page.
#include <refrain/encoding/decode.hpp>
#include <refrain/input/reader.hpp>

#include <catch2/catch.hpp>

#include <algorithm>
#include <filesystem>
#include <random>

#include "../../lib/html/parse.hpp"
#include "twin/outline.hpp"
#include "twin/soup.hpp"

namespace refrain::test {
namespace {

/// Empty if the two are equal; else both, from a little before they differ.
std::string difference(const std::string& a, const std::string& b) {
  if (a == b) return {};
  const auto same = static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
  const std::size_t from = same - std::min<std::size_t>(same, 80);
  return a.substr(from, 200) + "\n" + b.substr(from, 200);
}

std::string seeded_soup(Soup::Markup markup, unsigned seed) {
  std::minstd_rand random(seed);
  return Soup(markup, [&](std::size_t bound) { return (random() >> 8) % bound; }).page(80);
}

TEST_CASE("the fast path gives what the plain path gives on tag soup", "[html]") {
  for (unsigned seed = 1; seed <= 2000; ++seed) {
    const std::string page = seeded_soup(Soup::Markup::any, seed);
    CAPTURE(seed, page);
    const std::string plain = outline(html::parse(page, {}, html::Path::plain));
    REQUIRE_THAT(difference(outline(html::parse(page)), plain), Catch::Equals(""));
  }
}

TEST_CASE("parse gives what Gumbo gives on tag soup", "[html]") {
  for (unsigned seed = 1; seed <= 2000; ++seed) {
    const std::string page = seeded_soup(Soup::Markup::sound_in_gumbo, seed);
    CAPTURE(seed, page);
    REQUIRE_THAT(difference(outline(html::parse(page)), gumbo_outline(page)), Catch::Equals(""));
  }
}

TEST_CASE("every named reference is decoded as Gumbo decodes it", "[html]") {
  struct Entity {
    std::string_view name;
    char32_t first;
    char32_t second = 0;
  };
  static constexpr Entity entities[] = {
#include "../../lib/html/entities.inc"
  };
  std::string page;
  for (const Entity& entity : entities) {
    std::string uses;
    for (const std::string_view after : {"", "x", "=", "x;"}) uses.append(" &").append(entity.name).append(after);
    page.append("<p title='").append(uses).append("'>").append(uses);
  }
  for (int number = 128; number < 400; ++number) page += "&#" + std::to_string(number);
  CHECK_THAT(difference(outline(html::parse(page)), gumbo_outline(page)), Catch::Equals(""));
}

TEST_CASE("parse gives what Gumbo gives on the corpus", "[html][corpus]") {
  if (!std::filesystem::is_directory(REFRAIN_CORPUS)) {
    WARN("Skipped: the corpus is not in ../shared.");
    return;
  }
  int pages = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(REFRAIN_CORPUS)) {
    const std::string path = entry.path().string();
    if (!path.ends_with(".html.gz") || pages++ % REFRAIN_CORPUS_STRIDE != 0) continue;
    const std::string bytes = input::Reader(path).next().value_or(input::Capture()).html;
    const std::string page = spare_gumbo(encoding::decode(bytes).text());
    CAPTURE(path);
    REQUIRE_FALSE(page.empty());
    CHECK_THAT(difference(outline(html::parse(page)), gumbo_outline(page)), Catch::Equals(""));
  }
}

}  // namespace
}  // namespace refrain::test
