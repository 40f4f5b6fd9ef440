// Each page in fixtures/records shows one kind of list. The .txt beside it has the text of each record of the page's
// only list, a line each, indented two spaces for each level of reply; it is empty if the page has no list.
#include <catch2/catch.hpp>
#include <refrain/extract/document.hpp>

#include "support/files.hpp"

namespace {

std::string lists_of(const std::string& html) {
  const refrain::Document document(html);
  std::string lines;
  for (const auto& list : document.find_lists()) {
    if (!lines.empty()) lines += "-- another list --\n";
    const refrain::List table = document.to_list(list);
    for (std::size_t i = 0; i < list.records.size(); ++i) {
      lines += std::string(std::size_t{2} * list.records[i].depth, ' ') + table.records[i].text + '\n';
    }
  }
  return lines;
}

}  // namespace

TEST_CASE("each kind of list gives its records", "[records]") {
  const auto pages = refrain::test::fixture_pages("records");
  REQUIRE(pages.size() > 20);
  for (std::filesystem::path page : pages) {
    CAPTURE(page.stem());
    const std::string found = lists_of(refrain::test::read_file(page));
    CHECK(found == refrain::test::read_file(page.replace_extension(".txt")));
  }
}
