// What can be checked without a browser. The rest is in browser/.
#include <refrain/html/tag_tree.hpp>
#include <refrain/refrain.hpp>
#include <refrain/report.hpp>
#include <refrain/template.hpp>

#include "support/files.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <string>

namespace refrain::test {
namespace {

using Catch::Contains;

// The document in the report's frame.
std::string copy_in(const std::string& report) {
  const html::TagTree tree = html::parse(report);
  for (html::NodeId node = 0; node < tree.size(); ++node) {
    if (tree.name(node) == "iframe") return std::string(tree.attribute(node, "srcdoc"));
  }
  return {};
}

std::string body_of_copy(std::string_view page) {
  const std::string copy = copy_in(report(page));
  const std::size_t begin = copy.find("<body>") + std::string_view("<body>").size();
  return copy.substr(begin, copy.rfind("</body>") - begin);
}

std::string kettles(int count) {
  std::string page = "<ul>";
  for (int number = 1; number <= count; ++number) {
    const std::string n = std::to_string(number);
    page.append("<li><a href=/k").append(n).append(">Kettle ").append(n).append("</a><p>Boils ").append(n);
    page += " cups of water at once</p>";
  }
  return page + "</ul>";
}

TEST_CASE("the copy keeps what is inert and drops the rest", "[report]") {
  const auto [why, page, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"text is escaped", "<p>a &lt;b&gt; &amp;", "<p>a &lt;b&gt; &amp;</p>"},
      {"spaces between tags stay", "<b>a</b> <i>b</i>", "<b>a</b>\n<i>b</i>"},
      {"handlers go", "<p onclick=f() class=x>a", "<p class=\"x\">a</p>"},
      {"a link loses its address", "<a href=/x target=_top ping=/y>a</a>", "<a data-refrain-link>a</a>"},
      {"a form is only a box", "<form action=/x>a</form>", "<div>a</div>"},
      {"frames and scripts go", "a<iframe src=/x></iframe><script>f()</script><embed src=/y>", "a"},
      {"raw text becomes text", "<xmp><b>a</xmp>", "<div>&lt;b&gt;a</div>"},
      {"a picture leaves a place", "<img src=/x width=80>", "<img width=\"80\" data-refrain-missing=\"picture\">"},
      {"a spacer does not", "<img src=/x width=1>", "<img width=\"1\" data-refrain-missing=\"spacer\">"},
      {"shapes stay", "<svg><path d=M0 fill=url(/x) /><use href=/y /></svg>",
       "<svg><path d=\"M0\" fill=\"none \"></path></svg>"},
      {"a page cannot mark its own records", "<p data-refrain=0:0>a", "<p>a</p>"},
      {"values that touch", "<span>a</span><span>b</span>", "<span>a</span><span data-refrain-abuts>b</span>"},
      {"hidden text goes", "a<p hidden>b", "a"},
      {"marks of direction are spelled out", "a&#x202E;b", "a&#8238;b"},
      {"control codes go", "a&#27;b\xC2\x9B", "a\uFFFDb\uFFFD"},
  }));
  CAPTURE(why);
  CHECK(body_of_copy(page) == expected);
}

TEST_CASE("styles keep nothing that loads", "[report]") {
  const auto [why, css, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"known functions and rules", "@media (min-width:1px){a:not(b){color:RGB(0 0 0)}}",
       "@media (min-width:1px){a:not(b){color:RGB(0 0 0)}}"},
      {"a colour outlives its picture", "a{background:red URL( 'x' ) top}", "a{background:red none  top}"},
      {"an escaped name", "a{b:\\75 r\\6c (x)}", "a{b:none }"},
      {"an escape that ends in CRLF", "a{b:ur\\6c\r\n(x)}", "a{b:ur\\6c \n(x)}"},
      {"an unknown function", "a{b:image-set('x' 1x, f(y))}", "a{b:none }"},
      {"inside a known one", "a{b:var(--c, url(x))}", "a{b:var(--c, none )}"},
      {"imports", "@import 'x';@\\69mport url(y);", "@none  'x';@none  none ;"},
      {"an embedded picture", "a{b:url(\"data:image/png,x\")}", "a{b:url(\"data:image/png,x\")}"},
      {"other embedded data", "a{b:url(data:text/css,x)}", "a{b:none }"},
      {"an end tag", "a{b:'</p>'}", "a{b:'<\\/p>'}"},
  }));
  CAPTURE(why);
  CHECK_THAT(copy_in(report("<style>" + css + "</style>")), Contains(">" + expected + "</style>"));
}

TEST_CASE("a page keeps its look only if all its style sheets are there", "[report]") {
  const std::string sheet = "<style>p { font: 1em serif }</style>";
  const auto own = Contains("<style data-refrain-look=own>");
  CHECK_THAT(copy_in(report(sheet)), own);
  CHECK_THAT(copy_in(report("<style>p { color: red }</style>")), !own);
  CHECK_THAT(copy_in(report(sheet + "<link rel=stylesheet media=print href=x>")), own);
  CHECK_THAT(copy_in(report(sheet + "<link rel=stylesheet href=x>")), !own);
  CHECK_THAT(copy_in(report(sheet + "<style>@import 'x';</style>")), !own);
}

TEST_CASE("a list that was asked for alone keeps its rank", "[report]") {
  const std::string page = read_file(fixture("shop.html"));
  const std::string second = report(page, {.all = true, .list = 2});
  CHECK_THAT(second, Contains("<span class=rank>2<") && !Contains("<span class=rank>1<"));
}

TEST_CASE("a section shows the records that it is given", "[report]") {
  const std::string html = kettles(5);
  Page page = extract(html);
  REQUIRE(page.lists.size() == 1);
  page.lists[0].records.erase(page.lists[0].records.begin());
  const std::string section = report_section(html, page, {}, "k.html");
  CHECK_THAT(section, Contains("4 records") && Contains("<span class=rank>1<"));
  CHECK_THAT(copy_in(section), Contains("<li data-refrain=\"0:0\" data-hue=0><a data-refrain-link>Kettle 2<"));
}

TEST_CASE("a record that only a template finds is outlined too", "[report]") {
  const std::string html = kettles(1);
  const std::string section = report_section(html, extract(html, learn_template(kettles(5))), {}, "k.html");
  CHECK_THAT(section, Contains("1 record ") && Contains("chosen by a template"));
  CHECK_THAT(copy_in(section), Contains("<li data-refrain=\"0:0\""));
}

TEST_CASE("a report says why it has no table", "[report]") {
  const std::string page = "<p>Nothing to list.";
  CHECK_THAT(report(page), Contains("No records") && Contains(extract(page).note));
  CHECK_THAT(report_failure("<a>\xFF", "no such <file>"), Contains("&lt;a&gt;\uFFFD") && Contains("no such &lt;file"));
}

}  // namespace
}  // namespace refrain::test
