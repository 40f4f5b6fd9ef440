#include "workbench.hpp"

#include <refrain/refrain.hpp>
#include <refrain/write/json.hpp>
#include <refrain/write/text.hpp>

#include <catch2/catch.hpp>

#include <csignal>

namespace refrain::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;
using Catch::StartsWith;

std::string warc_of(int pages) {
  std::ostringstream warc;
  for (int n = 1; n <= pages; ++n) {
    const std::string page = kettles(3 * n, 3);
    warc << "WARC/1.1\r\nWARC-Type: resource\r\nWARC-Target-URI: http://shop.example/" << n
         << "\r\nContent-Type: text/html\r\nContent-Length: " << page.size() << "\r\n\r\n"
         << page << "\r\n\r\n";
  }
  return warc.str();
}

TEST_CASE("each format is chosen by its name or by an extension") {
  const auto [format, file, start] = GENERATE(table<std::string, std::string, std::string>({
      {"jsonl", "out.jsonl", R"({"source":"a.html","encoding":)"},
      {"json", "out.json", "[\n  {\n    \"source\": \"a.html\",\n"},
      {"records", "out.records", R"({"title":"Copper kettle number 1","link":"/kettle/1","price":"$21.00"})"},
      {"csv", "OUT.CSV", "title,link,price\nCopper kettle number 1,/kettle/1,$21.00\n"},
      {"tsv", "out.tsv", "title\tlink\tprice\nCopper kettle number 1\t/kettle/1\t$21.00\n"},
      {"table", "out.txt", "#  title  "},
      {"html", "out.html", "<!"},
      {"rrt", "out.rrt", "html("},
  }));
  const Workbench bench;
  const Ending run = bench.refrain({"a.html", "--format", format});
  CHECK(run.status == 0);
  CHECK_THAT(run.out, StartsWith(start));
  CHECK(run.err.empty());
  CHECK(bench.refrain({"a.html", "-o", file}).out.empty());
  CHECK(bench.get(file) == run.out);
}

TEST_CASE("options reach the library") {
  const std::string page = kettles(1, 4, " \xE0") + "<ol><li>one <b>x</b><li>two <b>y</b><li>three <i>z</i></ol>";
  const auto [flags, options] = GENERATE(table<Words, Options>({
      {Words(), Options()},
      {{"--all"}, {.all = true}},
      {{"--all", "--list=2"}, {.all = true, .list = 2}},
      {{"--exact", "--all", "--width", "full"}, {.all = true, .exact = true, .width = full_width}},
      {{"--base-url", "https://shop.example/", "--encoding", "koi8-r"}, {"https://shop.example/", "koi8-r"}},
  }));
  Words arguments = flags;
  arguments.emplace_back("-");
  CHECK(Workbench().refrain(arguments, page).out == write::jsonl("-", extract(page, options)));
}

TEST_CASE("each limit has a flag, which its error names") {
  const std::string flag = GENERATE("bytes", "depth", "attributes", "nodes", "cells", "work");
  const Ending run = Workbench().refrain({"-", "--max-" + flag, "1"}, kettles(1, 9, "<img src=k.png alt=''>"));
  CHECK(run.status == 2);
  CHECK_THAT(run.err, StartsWith("refrain: standard input: ") && EndsWith("(see --max-" + flag + ")\n"));
}

TEST_CASE("a mistake on the command line gets one helpful line") {
  const auto [arguments, message] = GENERATE(table<Words, std::string>({
      {Words(), "no input"},
      {{"--fromat", "csv", "a.html"}, "unknown option --fromat; did you mean --format?"},
      {{"--csv", "a.html"}, "did you mean --format csv?"},
      {{"-z", "a.html"}, "unknown option -z; see refrain --help"},
      {{"a.html", "--list"}, "'--list' is missing"},
      {{"a.html", "-o", "--all"}, "--output needs a value, but --all follows it"},
      {{"a.html", "--output-format=csv"}, "did you mean --format?"},
      {{"a.html", "--base-url", "shop.example"}, "--base-url needs a whole address"},
      {{"a.html", "--pages", "2"}, "--pages needs a URL"},
      {{"a.html", "--list", "0"}, "--list needs a whole number from 1 up, not '0'"},
      {{"a.html", "--jobs=-1"}, "--jobs needs a whole number"},
      {{"a.html", "--format", "xml"}, "--format needs one of table, jsonl"},
      {{"a.html", "--max-bytes", "99999999999G"}, "--max-bytes needs a number of bytes"},
      {{"a.html", "b.html", "--encoding", "klingon"}, "klingon"},
      {{"a.html", "-o", "out.xlsx"}, "no format has the extension .xlsx"},
      {{"a.html", "-o", "./a.html"}, "is an input"},
      {{"a.html", "-o", "no/out.csv"}, "cannot write to no/out.csv: No such file"},
      {{"a.html", "--excel"}, "--excel applies only to --format csv and tsv"},
      {{"a.html", "--template", "t.json", "--list", "2"}, "--list cannot go with --template"},
      {{"a.html", "--template", "t.json"}, "t.json: cannot open the file"},
      {{"a.html", "--template", "b.html"}, "b.html: "},
      {{"-", "-i", "-"}, "only once"},
  }));
  const Ending run = Workbench().refrain(arguments);
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, StartsWith("refrain: ") && Contains(message));
  CHECK(lines_of(run.err).size() == 1);
}

TEST_CASE("the man page and the manual are true to --help") {
  const Workbench bench;
  CHECK_THAT(bench.refrain({"--version"}).out, Catch::Matches("refrain [0-9.]+\n"));
  CHECK(bench.refrain({"--man-page"}).out == read_file(fixture("../tools/refrain/refrain.1")));
  const std::string manual = read_file(fixture("../docs/cli.md"));
  const std::string help = bench.refrain({"--help"}).out;
  CHECK_THAT(help, Contains("\nExamples:\n"));
  for (const std::string& line : lines_of(help)) {
    CHECK(line.size() <= 80);
    if (line.find("--") == 6) CHECK_THAT(manual, Contains(line.substr(6, line.find(' ', 6) - 6)));
  }
}

TEST_CASE("the exit status tells found, none and failed apart, and a bad input stops no other") {
  const Workbench bench;
  const Ending none = bench.refrain({"prose.html", "--format", "csv"});
  CHECK(none.status == 1);
  CHECK(none.out.empty());
  CHECK(none.err == "refrain: prose.html: " + extract(bench.get("prose.html"), {.list = 1}).note + '\n');
  CHECK(bench.refrain({"prose.html", "a.html", "--quiet"}).err.empty());
  CHECK(bench.refrain({"prose.html", "a.html"}).status == 0);
  CHECK(bench.refrain({"a.html", "--delay=1"}).err == "refrain: --delay has no effect, as no input is a URL\n");
  CHECK_THAT(bench.shell(R"("$0" typo a.html -o out.csv 2>&-; cat out.csv)").out, StartsWith("source,"));

  const Ending mixed = bench.refrain({"a.html", "www.shop.example", "prose.html", "b.html"});
  CHECK(mixed.status == 2);
  REQUIRE(lines_of(mixed.out).size() == 4);
  CHECK(lines_of(mixed.out)[1] == R"({"source":"www.shop.example","error":{"kind":"io",)"
                                  R"("message":"cannot open the file: No such file or directory"},"lists":[]})");
  CHECK_THAT(mixed.err, Contains("did you mean https://www.shop.example?") &&
                            EndsWith("refrain: 3 pages (1 without a list), 7 records, 1 failure\n"));
}

TEST_CASE("several inputs make one CSV with a source and every column") {
  const Workbench bench;
  bench.put("c.html",
            "<table><tr><th>price<th>Change<tr><td>$1.00<td>-4<tr><td>$2.00<td>=1+1<tr><td>$3.00<td>+2.5</table>");
  const Words rows = lines_of(bench.refrain({"a.html", "-i", "-", "--format", "csv"}, "c.html\n").out);
  REQUIRE(rows.size() == 7);
  CHECK_THAT(rows[0], Catch::Equals("source,title,link,price,change", Catch::CaseSensitive::No));
  CHECK(rows[1] == "a.html,Copper kettle number 1,/kettle/1,$21.00,");
  CHECK(rows[4] == "c.html,,,$1.00,-4");
  CHECK(rows[5] == "c.html,,,$2.00,'=1+1");
  CHECK_THAT(bench.refrain({"c.html", "-f", "csv", "--excel", "--allow-formulas"}).out,
             StartsWith("\uFEFF") && Contains("\r\n$2.00,=1+1\r\n"));
  CHECK_THAT(bench.refrain({".", "-f", "records"}).out, StartsWith(R"({"source":"./a.html","title":)"));
}

TEST_CASE("no control code reaches the terminal") {
  const std::string format = GENERATE("table", "jsonl", "json", "records", "csv", "tsv", "rrt", "html");
  const Workbench bench;
  const std::string hostile = "\x1B[2J\x07\u009B\u202E\u202C";
  bench.put(hostile + "\xFF.html", kettles(1, 3, "<p" + hostile + " class='" + hostile + "'>x" + hostile));
  Ending run = bench.refrain({hostile + "\xFF.html", hostile + "missing", "--format", format});
  CHECK(run.status == 2);
  std::replace(run.out.begin(), run.out.end(), '\t', ' ');
  CHECK((write::printable_lines(run.out + run.err) == run.out + run.err));
}

TEST_CASE("a terminal gets a table that fits it") {
  const Workbench bench;
  bench.put("wide.html", kettles(1, 5, "<p>銅のやかんは熱の伝わりが早く、お湯がすぐに沸きます。</p>"));
  const unsigned width = GENERATE(40U, 72U);
  std::string shown = Process(bench.launch({"wide.html", "--all"}, width)).finish().out;
  std::erase(shown, '\r');
  CHECK_THAT(shown, Contains("List 1 (content)") && Contains("Copper") && Contains("List 2 (furniture)"));
  for (const std::string& line : lines_of(shown)) CHECK(write::display_width(line) <= width);
}

TEST_CASE("a terminal gets progress, which makes way for the closing count") {
  const Workbench bench;
  Process process(bench.launch({"a.html", "-", "-o", "out.csv"}, 80));
  process.await("\r1 page, 3 records, 0 failures  (");
  process.send(bench.get("b.html"));
  CHECK_THAT(process.finish().out, EndsWith("  \rrefrain: 2 pages, 7 records, 0 failures\r\n"));
}

TEST_CASE("output is the same for any number of jobs", "[threads]") {
  const Workbench bench;
  bench.put("crawl.warc", warc_of(60));
  const std::string format = GENERATE("jsonl", "csv");
  const Ending one = bench.refrain({".", "missing", "a.html", "--format", format, "--jobs", "1"});
  const Ending many = bench.refrain({".", "missing", "a.html", "--format", format, "--jobs", "5"});
  CHECK_THAT(one.err, EndsWith("64 pages (1 without a list), 190 records, 1 failure\n"));
  CHECK((many.out == one.out));
  CHECK(many.err == one.err);
}

TEST_CASE("a template is saved from one page and fixes the columns of others") {
  const Workbench bench;
  CHECK(bench.refrain({"prose.html", "--save-template", "t.json"}).status == 1);
  CHECK(bench.file_count() == 3);
  CHECK(bench.refrain({"prose.html", "a.html", "--save-template", "t.json"}).status == 0);
  CHECK(bench.refrain({"-", "--template", "t.json", "-f", "csv"}, kettles(9, 1, "<p>New</p>")).out ==
        "title,link,price\nCopper kettle number 9,/kettle/9,$29.00\n");
  const Ending misfit = bench.refrain({"prose.html", "--template", "t.json"});
  CHECK(misfit.status == 2);
  CHECK_THAT(misfit.out, Contains("template_mismatch"));
}

TEST_CASE("a failed run leaves the old output file, and a full disk is an error") {
  const Workbench bench;
  bench.put("crawl.warc", warc_of(20));
  bench.put("out.jsonl", "old");
  CHECK_THAT(bench.refrain({"typo.html", "-o", "out.jsonl"}).err, EndsWith("out.jsonl is left as it was\n"));
  const Ending too_large = bench.shell(R"(ulimit -f 2; "$0" crawl.warc -o out.jsonl)");
  CHECK(too_large.status == 2);
  CHECK(too_large.err == "refrain: cannot write to out.jsonl: File too large\n");
  CHECK(bench.get("out.jsonl") == "old");
  CHECK(bench.file_count() == 5);

  const Ending full = bench.shell(R"("$0" a.html -f csv >/dev/full)");
  CHECK(full.status == 2);
  CHECK(full.err == "refrain: cannot write to standard output: No space left on device\n");
  CHECK_THAT(bench.shell(R"("$0" a.html -f csv -o /dev/stdout >>out.jsonl; cat out.jsonl)").out,
             StartsWith("oldtitle,"));
}

TEST_CASE("a closed pipe is quiet") {
  const Workbench bench;
  Process process(bench.launch({"-"}));
  process.close_output();
  process.send(warc_of(3));
  const Ending run = process.finish(true);
  CHECK(run.status == 0);
  CHECK(run.err.empty());
}

TEST_CASE("an interruption leaves whole output of the pages so far", "[threads]") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  const Workbench bench;
  const auto interrupted = [&](const std::string& output, const std::string& format) {
    Process process(bench.launch({"a.html", "prose.html", "-", "-o", output, "-f", format}));
    process.await("prose.html");
    process.signal(signal);
    return process.finish(true);
  };
  const Ending run = interrupted("-", "json");
  CHECK(run.status == -signal);
  CHECK(run.out == bench.refrain({"a.html", "prose.html", "-f", "json"}).out);
  CHECK_THAT(run.err, Contains("interrupted after 2 pages"));

  const std::string rows = bench.refrain({"a.html", "prose.html", "-f", "csv"}).out;
  interrupted("new.csv", "csv");
  CHECK(bench.get("new.csv") == rows);
  bench.put("old.csv", "old");
  interrupted("old.csv", "csv");
  CHECK(bench.get("old.csv") == "old");
  CHECK(bench.get("old.csv.partial") == rows);
  CHECK(bench.file_count() == 6);
}

}  // namespace
}  // namespace refrain::test
