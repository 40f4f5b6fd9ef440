#include <refrain/core/error.hpp>
#include <refrain/write/delimited.hpp>
#include <refrain/write/json.hpp>
#include <refrain/write/table.hpp>
#include <refrain/write/text.hpp>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include <random>
#include <sstream>

namespace refrain {
namespace {

using Strings = std::vector<std::string>;

List list_of(const std::vector<Column>& columns, const std::vector<Strings>& rows) {
  List list{.columns = columns};
  for (const Strings& row : rows) {
    Record& record = list.records.emplace_back(Record{.text = row[0]});
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!row[i].empty()) record.fields.push_back({columns[i].name, row[i]});
    }
  }
  return list;
}

List shop() {
  return list_of({{"image", ColumnType::image}, {"title"}, {"price", ColumnType::price}, {"link", ColumnType::url}},
                 {{"https://shop.example/i/1.jpg", "Kettle", "$24.00", "https://shop.example/p/kettle"},
                  {"https://shop.example/i/2.jpg", "電気ケトル", "$109.50", "https://shop.example/p/denki"},
                  {"", "Toaster with four extra wide slots", "", "https://shop.example/p/toaster"}});
}

// Made of the characters at the edges of each rule, in runs that cross the blocks which the JSON writer scans.
std::string awkward_text(std::mt19937& random) {
  static const Strings pieces = {"a",
                                 "plain words",
                                 "\"",
                                 "\\",
                                 "\n",
                                 "\t",
                                 std::string(1, '\0'),
                                 "\x1B",
                                 "\x1F",
                                 " ",
                                 "\x7F",
                                 "\u0080",
                                 "\u009B",
                                 "\u00A0",
                                 "é",
                                 "日本",
                                 "\u2027",
                                 "\u2028",
                                 "…",
                                 "😀",
                                 "e\u0301",
                                 "\u202E\u202C",
                                 "\u2066\u2069",
                                 "{[,:]}"};
  std::string text = "x";
  for (auto count = random() % 24; count > 0; --count) text += pieces[random() % 3 == 0 ? random() % pieces.size() : 0];
  return text;
}

TEST_CASE("jsonl has the documented shape") {
  List list{ListKind::content, 0.93456, "ul > li", {{"title"}, {"tags"}, {"link", ColumnType::url}}};
  list.records = {{{"/html/body/ul/li[1]"}, "Kettle a b", {{"title", "Kettle"}, {"tags", Strings{"a", "b"}}}}};
  CHECK(write::jsonl("shop.html", Page{"https://s.example/", "utf-8", "https://s.example/2", "", {list}}) ==
        R"({"source":"shop.html","url":"https://s.example/","encoding":"utf-8","next":"https://s.example/2",)"
        R"("lists":[{"kind":"content","score":0.935,"selector":"ul > li","columns":[{"name":"title","type":"text"},)"
        R"({"name":"tags","type":"text"},{"name":"link","type":"url"}],"records":[{"xpath":["/html/body/ul/li[1]"],)"
        R"("text":"Kettle a b","fields":{"title":"Kettle","tags":["a","b"]}}]}]})"
        "\n");
  CHECK(write::jsonl("-", Page{.encoding = "utf-8", .note = "no list"}) ==
        "{\"source\":\"-\",\"encoding\":\"utf-8\",\"next\":null,\"note\":\"no list\",\"lists\":[]}\n");
  CHECK(write::jsonl("caf\xE9.html", Error(ErrorKind::io, "no \xFF")) ==
        "{\"source\":\"caf\uFFFD.html\",\"error\":{\"kind\":\"io\",\"message\":\"no \uFFFD\"},\"lists\":[]}\n");
}

TEST_CASE("any text survives JSON, and none of it can command a terminal") {
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    const std::string text = awkward_text(random);
    const std::string line = write::jsonl(text, Page{.lists = {list_of({{text}}, {{text}})}});
    const auto parsed = nlohmann::ordered_json::parse(line);
    REQUIRE(parsed["source"] == text);
    REQUIRE(parsed["lists"][0]["records"][0]["fields"][text] == text);
    REQUIRE(write::printable(line) == line.substr(0, line.size() - 1) + ' ');
    REQUIRE(nlohmann::ordered_json::parse(write::indented(line)) == parsed);
  }
}

TEST_CASE("indented JSON has a member a line") {
  CHECK(write::indented("{\"a\":[1,\"[\\\",\"],\"b\":{},\"c\":[]}\n", 1) ==
        "  {\n    \"a\": [\n      1,\n      \"[\\\",\"\n    ],\n    \"b\": {},\n    \"c\": []\n  }");
}

TEST_CASE("records are flat, and a source does not overwrite a column") {
  const List list = list_of({{"title"}, {"source"}}, {{"Rain", "Wire"}, {"", ""}});
  CHECK(write::records(list) == "{\"title\":\"Rain\",\"source\":\"Wire\"}\n{}\n");
  CHECK(write::records(list, "a") ==
        "{\"source\":\"a\",\"title\":\"Rain\",\"source_2\":\"Wire\"}\n{\"source\":\"a\"}\n");
  CHECK(write::records(List{.records = {{.text = "bare"}}}, "a") == "{\"source\":\"a\",\"text\":\"bare\"}\n");
}

TEST_CASE("text is made printable, measured and cut") {
  CHECK(write::printable("a\x1B[2Jb\tc\r\n\u009B\u202Ed\u202C\xFF") == "a\uFFFD[2Jb c  \uFFFDd\uFFFD");
  CHECK(write::printable_lines("a\nb\tc") == "a\nb c");
  CHECK(write::display_width("aé日本e\u0301😀") == 9);
  CHECK(write::clipped("日本語", 6) == "日本語");
  CHECK(write::clipped("日本語", 4) == "日…");
  CHECK(write::clipped("cafe\u0301 noir", 6) == "cafe\u0301…");
  CHECK(write::counted(1, "page") == "1 page");
  CHECK(write::counted(1234567, "page") == "1,234,567 pages");
}

TEST_CASE("a cell is quoted and neutralised as needed") {
  const auto [value, csv, tsv] = GENERATE(table<std::string, std::string, std::string>({
      {"007", "007", "007"},
      {"a,b", "\"a,b\"", "a,b"},
      {"12\" pan", R"("12"" pan")", "12\" pan"},
      {"two\nlines\there", "\"two\nlines here\"", "two lines here"},
      {"\"=1+1\"", R"("""=1+1""")", R"("""=1+1""")"},
      {"=A1,B1", "\"'=A1,B1\"", "'=A1,B1"},
      {"\t=1", "' =1", "' =1"},
      {"\u202E=1\u202C", "'=1", "'=1"},
      {"", "\"\"", "\"\""},
  }));
  const List list = list_of({{"v"}}, {{value}});
  CHECK(write::delimited(list) == "v\n" + csv + '\n');
  CHECK(write::delimited(list, {'\t'}) == "v\n" + tsv + '\n');
}

TEST_CASE("formulas are neutralised and numbers are not") {
  const auto cell = [](const std::string& value, bool neutralize) {
    return write::delimited(list_of({{"v"}}, {{value}}), {'\t', neutralize}).substr(2);
  };
  for (const std::string value :
       {"=1+1", "@SUM(A1)", "+cmd|'/c'!A0", "-2+3", "-A1", "-1e", "＝1", "+1 555 0100", "-$A$1"}) {
    CHECK(cell(value, true) == '\'' + value + '\n');
    CHECK(cell(value, false) == value + '\n');
  }
  for (const std::string value :
       {"-4", "+3.5%", "-53,2", "-1 234,50 €", "-$1,200.00", "-.5", "-1e-9", "-", "--", "a=b"}) {
    CHECK(cell(value, true) == value + '\n');
  }
  CHECK(write::delimited(list_of({{"=name"}}, {{"é"}}), {.excel = true}) == "\uFEFF'=name\r\né\r\n");
}

TEST_CASE("a sheet keeps every column of every list") {
  write::Sheet sheet({});
  std::string out;
  const auto flush = [&] { sheet.flush([&](std::string_view lines) { out += lines; }); };
  flush();
  sheet.add({list_of({{"title"}, {"price"}}, {{"Kettle", "24"}}), "a.html", {}});
  sheet.add({list_of({{"source"}, {"title"}}, {{"Wire", "Rain"}}), "b,c.html", {}});
  flush();
  sheet.add({list_of({{"price"}}, {{"7"}}), "d.html", {}});
  flush();
  CHECK(out == "source,title,price,source_2\na.html,Kettle,24,\n\"b,c.html\",Rain,,Wire\nd.html,,7,\n");
  CHECK_THROWS_AS(sheet.add({list_of({{"late"}}, {{"x"}}), "e.html", {}}), Error);
}

TEST_CASE("a sheet too large for memory comes out the same") {
  write::Sheet sheet({});
  std::string expected = "n,long,last\n";
  const std::string filler(300'000, 'x');
  for (int n = 0; n < 32; ++n) {
    sheet.add({list_of({{"n"}, {"long"}}, {{std::to_string(n), filler}}), "", {}});
    expected += std::to_string(n) + ',' + filler + ",\n";
  }
  sheet.add({list_of({{"last"}}, {{"z"}}), "", {}});
  std::string out;
  sheet.flush([&](std::string_view lines) {
    REQUIRE(lines.ends_with('\n'));
    out += lines;
  });
  CHECK((out == expected + ",,z\n"));
}

TEST_CASE("a table shows all that fits, and says what does not") {
  CHECK(write::table(list_of({{"title"}, {"n", ColumnType::number}}, {{"日本", "7"}, {"Kettle", "120"}}), 80) ==
        "#  title     n\n"
        "─  ──────  ───\n"
        "1  日本      7\n"
        "2  Kettle  120\n"
        "\n2 records.\n");
  CHECK(write::table(shop(), 48) ==
        "#  title                        price  link\n"
        "─  ─────────────────────────  ───────  ─────────\n"
        "1  Kettle                      $24.00  …/kettle\n"
        "2  電気ケトル                 $109.50  …/denki\n"
        "3  Toaster with four extra…            …/toaster\n"
        "\n3 records. No room for image.\n");
}

TEST_CASE("no line of a table is wider than the terminal") {
  std::mt19937 random(2);
  for (int round = 0; round < 200; ++round) {
    std::vector<Column> columns(1 + random() % 9);
    for (Column& column : columns) column = {awkward_text(random), static_cast<ColumnType>(random() % 6)};
    std::vector<Strings> rows(1 + random() % 11, Strings(columns.size()));
    for (Strings& row : rows) std::generate(row.begin(), row.end(), [&] { return awkward_text(random); });
    const Page page{.lists = std::vector(3, list_of(columns, rows))};
    const std::size_t width = 20 + random() % 120;
    std::istringstream text(write::table(page.lists[0], width) + write::other_lists(page, round % 3, width));
    std::size_t lines = 0;
    for (std::string line; std::getline(text, line); ++lines) {
      REQUIRE(write::display_width(line) <= width);
      REQUIRE(write::printable(line) == line);
    }
    REQUIRE(lines == rows.size() + 5);
  }
}

TEST_CASE("the other lists are named in one line") {
  Page page{.lists = {shop()}};
  CHECK(write::other_lists(page, 0, 80).empty());
  CHECK(write::other_lists(page, 4, 80) == "Other lists: 4 menus or the like, which --all shows.\n");
  page.lists.resize(4, list_of({{"title"}}, {{"Kettle"}, {"Pan"}, {"Pot"}}));
  CHECK(write::other_lists(page, 0, 80) == "Other lists: --list 2 (3 records: Kettle) and 2 more.\n");
}

}  // namespace
}  // namespace refrain
