#include <catch2/catch.hpp>
#include <refrain/core/error.hpp>

#include <random>
#include <set>

#include "marked_page.hpp"
#include "support/files.hpp"

namespace refrain::test {
namespace {

std::string repeat(std::size_t count, auto make) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += make(std::to_string(i));
  return text;
}

std::string error_kind_of(const std::string& html, const Limits& limits) {
  try {
    (void)MarkedPage(html).table(limits);
  } catch (const Error& error) {
    return std::string(name(error.kind()));
  }
  return "none";
}

// Letters alone, as class names that differ only in digits are equal.
std::string spell(std::string digits) {
  for (char& c : digits) c = static_cast<char>(c - '0' + 'g');
  return digits;
}

}  // namespace

TEST_CASE("each fixture gives the table beside it, directly and through its layout", "[columns]") {
  const std::vector<std::filesystem::path> pages = fixture_pages("columns");
  REQUIRE(pages.size() > 25);
  for (std::filesystem::path path : pages) {
    CAPTURE(path);
    const MarkedPage page(read_file(path));
    const std::string expected = read_file(path.replace_extension("txt"));
    CHECK(show(page.table()) == expected);
    CHECK(show(page.table(page.layout())) == expected);
  }
}

TEST_CASE("a column's type is the look of its values", "[columns]") {
  const auto [value, type] = GENERATE(table<std::string, std::string>({{"007", "number"},
                                                                       {"-4", "number"},
                                                                       {"1.250,00", "number"},
                                                                       {"12.9k", "number"},
                                                                       {"83%", "number"},
                                                                       {"$1,120.00", "price"},
                                                                       {"12.50元", "price"},
                                                                       {"CAD 34.42", "price"},
                                                                       {"$90 a night", "price"},
                                                                       {"2025-01-14", "date"},
                                                                       {"6/18/25", "date"},
                                                                       {"22. April 2020", "date"},
                                                                       {"27 de enero de 2026", "date"},
                                                                       {"3 hours ago", "date"},
                                                                       {"2024年5月4日", "date"},
                                                                       {"Yesterday", "date"},
                                                                       {"1.2.10", "text"},
                                                                       {"23-1548", "text"},
                                                                       {"4.2 km", "text"},
                                                                       {"Chapter 4", "text"},
                                                                       {"May contain 2 nuts", "text"}}));
  CAPTURE(value);
  const columns::Table table =
      MarkedPage("<table><tr><th>A<th>B<tbody data-records><tr><td>" + value + "<td>x").table();
  CHECK(name(table.columns.at(0).type) == type);
  CHECK(table.records.at(0).get("A") == value);
}

TEST_CASE("a reply has only its own text, and its depth", "[columns]") {
  MarkedPage page(
      "<ul data-records><li><b class=user>ann</b><p>First</p><ul data-records>"
      "<li><b class=user>bo</b><p>Second</p></li></ul><time>May 4</time></li></ul>");
  records::RecordSpan& reply = page.spans.at(1);
  reply.depth = 1;
  page.spans[0].replies_begin = reply.begin - 1;
  page.spans[0].replies_end = reply.end;
  const columns::Table table = page.table();
  CHECK(table.records[0].text == "ann First May 4");
  CHECK(show(table) ==
        "| author: text | text: text | date: date | depth: number |\n"
        "| ann | First | May 4 | 0 |\n"
        "| bo | Second |  | 1 |\n");
}

TEST_CASE("no records make an empty table", "[columns]") {
  const columns::Table table = MarkedPage("<p>Nothing").table();
  CHECK(table.columns.empty());
  CHECK(table.records.empty());
}

// The plain twin of the alignment is a look-up by class name, which the generator knows.
TEST_CASE("whichever fields are missing, each value stays in its field's column", "[columns]") {
  std::mt19937 random(3);
  const std::vector<std::string> tags = {"div", "p", "span", "h4"};
  for (int round = 0; round < 200; ++round) {
    std::vector<std::string> fields;
    for (std::size_t count = 2 + random() % 6; fields.size() < count;) fields.push_back(tags[random() % tags.size()]);
    std::string html = "<ul data-records>";
    std::vector<std::vector<std::string>> expected(fields.size());
    const std::size_t full = random() % 6;
    for (std::size_t record = 0; record < 6; ++record) {
      html += "<li>";
      for (std::size_t field = 0; field < fields.size(); ++field) {
        const std::string key = spell(std::to_string(field));
        const bool present = record == full || random() % 3 > 0;
        const std::string& value =
            expected[field].emplace_back(present ? "Val " + key + spell(std::to_string(record)) : "");
        if (present)
          html.append("<")
              .append(fields[field])
              .append(" class=f")
              .append(key)
              .append(">")
              .append(value)
              .append("</")
              .append(fields[field])
              .append("> ");
      }
    }
    CAPTURE(html);
    const columns::Table table = MarkedPage(html).table();
    std::vector<std::vector<std::string>> found;
    for (const Column& column : table.columns) {
      found.emplace_back();
      for (const Record& record : table.records) found.back().push_back(record.get(column.name));
    }
    REQUIRE(found == expected);
  }
}

// The twin marks every slot of the grid that a cell covers, as the HTML standard does.
TEST_CASE("random row and column spans are laid out as in the HTML table model", "[columns]") {
  std::mt19937 random(5);
  constexpr std::size_t height = 5;
  constexpr std::size_t width = 4;
  for (int round = 0; round < 200; ++round) {
    std::vector grid(height, std::vector<std::string>(width));
    std::string html = "<table><tr><th>a<th>b<th>c<th>d<tbody data-records>";
    for (std::size_t y = 0; y < height; ++y) {
      html += "<tr>";
      for (std::size_t x = 0; x < width; ++x) {
        if (!grid[y][x].empty()) continue;
        const std::size_t columns = y > 0 && x + 1 < width && grid[y][x + 1].empty() && random() % 4 == 0 ? 2 : 1;
        const std::size_t rows = random() % 4 == 0 ? 2 + random() % 2 : 1;
        const std::string value = "v" + std::to_string(y * width + x);
        html += "<td rowspan=" + std::to_string(rows) + " colspan=" + std::to_string(columns) + ">" + value;
        for (std::size_t down = y; down < std::min(y + rows, height); ++down)
          std::fill_n(&grid[down][x], columns, value);
      }
    }
    CAPTURE(html);
    std::vector<std::vector<std::string>> found;
    for (const Record& row : MarkedPage(html).table().records)
      found.push_back({row.get("a"), row.get("b"), row.get("c"), row.get("d")});
    REQUIRE(found == grid);
  }
}

TEST_CASE("limits on cells and work are errors that name them", "[columns]") {
  const std::string wide =
      "<table><tbody data-records>" + repeat(50, [](auto i) { return "<tr><td colspan=5000>" + i; });
  CHECK(error_kind_of(wide, {.cells = 49'999}) == "too_many_cells");
  CHECK(error_kind_of(wide, {.cells = 50'000}) == "none");  // A colspan is capped at 1,000.

  const std::string tall = "<table><tbody data-records><tr><td rowspan=0>" + std::string(10'000, 'x') +
                           repeat(500, [](auto i) { return "<tr><td>" + i; });
  CHECK(error_kind_of(tall, {.work = 1'000'000}) == "too_much_work");
  CHECK(error_kind_of(tall, {}) == "none");
}

TEST_CASE("awkward records take work in proportion to their size, and keep their names distinct", "[columns]") {
  static constexpr std::size_t size = 1500;
  const auto unlike = [](const std::string& i) { return "<div class=c" + spell(i) + ">w" + i + "</div>"; };
  const auto [why, records] = GENERATE_COPY(table<std::string, std::string>(
      {{"children that are all unlike", "<li>" + repeat(size, unlike) + "<li>" + repeat(size / 2, unlike)},
       {"records that are all unlike", repeat(size, [&](auto i) { return "<li><h3>t" + i + "</h3>" + unlike(i); })},
       {"a long sub-list", "<li><a>x</a><li>" + repeat(size, [](auto i) { return "<a>t" + i + "</a> "; })},
       {"deep wrappers", repeat(2,
                                [](auto r) {
                                  return "<li>" + repeat(size, [&](auto i) { return "<section>t" + r + i; }) +
                                         repeat(size, [](auto) { return "</section>"; });
                                })},
       {"a wide table", "<table data-skip><tbody data-records>" + repeat(2, [](auto r) {
                          return "<tr>" + repeat(size, [&](auto i) { return "<td>" + r + "x" + i; });
                        })}}));
  CAPTURE(why);
  const columns::Table table = MarkedPage("<ul data-records>" + records).table({.work = 2'000 * size});
  std::set<std::string> names;
  for (const Column& column : table.columns) names.insert(column.name);
  CHECK(names.size() == table.columns.size());
  for (const Record& record : table.records) REQUIRE_FALSE(record.fields.empty());
}

}  // namespace refrain::test
