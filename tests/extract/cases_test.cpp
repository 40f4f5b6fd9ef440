// Each page in fixtures/cases has a model-labelled .json beside it. The first list must have those records in order,
// and each labelled field must stand in one column, whatever its name.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <refrain/refrain.hpp>

#include <set>

#include "support/files.hpp"

namespace {

using Values = std::vector<std::string>;

std::set<Values> columns_of(const refrain::List& list) {
  std::set<Values> columns;
  for (const refrain::Column& column : list.columns) {
    Values values;
    for (const refrain::Record& record : list.records) values.push_back(record.get(column.name));
    columns.insert(values);
  }
  return columns;
}

}  // namespace

TEST_CASE("each case gives its labelled values", "[extract]") {
  const auto pages = refrain::test::fixture_pages("cases");
  REQUIRE(pages.size() >= 20);
  for (std::filesystem::path path : pages) {
    CAPTURE(path.stem());
    const std::string html = refrain::test::read_file(path);
    const auto truth = nlohmann::json::parse(refrain::test::read_file(path.replace_extension(".json")));
    const refrain::Page page = refrain::extract(html, {.base_url = truth["url"]});
    const auto& records = truth["records"];
    REQUIRE(page.lists.size() == (records.empty() ? 0 : 1));

    std::map<std::string, Values> wanted;
    for (std::size_t i = 0; i < records.size(); ++i) {
      for (const auto& field : records[i]["fields"].items()) {
        wanted.try_emplace(field.key(), records.size()).first->second[i] = field.value();
      }
    }
    for (const auto& column : wanted) {
      CAPTURE(column.first, column.second);
      CHECK(columns_of(page.lists.front()).contains(column.second));
    }
  }
}
