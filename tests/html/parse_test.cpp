#include <refrain/html/tag_tree.hpp>

#include <catch2/catch.hpp>

#include <string>
#include <thread>
#include <vector>

#include "../../lib/html/parse.hpp"
#include "twin/outline.hpp"

namespace refrain::test {
namespace {

using namespace std::string_view_literals;
using html::Attr;
using html::NodeId;
using html::Tag;

struct ParseCase {
  std::string_view why;
  std::string_view page;
  std::string_view body;  ///< The outline of the body's children.
};

NodeId first_element(const html::TagTree& tree, Tag tag) {
  NodeId node = 0;
  while (node < tree.size() && tree.tag(node) != tag) ++node;
  REQUIRE(node < tree.size());
  return node;
}

void check_both_paths(const ParseCase& row) {
  CAPTURE(row.why, row.page);
  const std::vector<char> exact(row.page.begin(), row.page.end());  // So that a sanitizer sees any over-read.
  for (const html::Path path : {html::Path::fast, html::Path::plain}) {
    const html::TagTree tree = html::parse({exact.data(), exact.size()}, {}, path);
    const NodeId body = first_element(tree, Tag::body);
    CHECK(outline(tree, body + 1, tree.end(body)) == row.body);
  }
}

TEST_CASE("parse builds the tree that a browser builds", "[html]") {
  const ParseCase rows[] = {
      {"an empty page has a body", "", ""},
      {"white space alone leaves marks", "<p> <b>a</b>\n<i>b</i> </p>", R"(p(_ b("a") _ i("b") _))"},
      {"a reference can be white space", "<p>&#32;&Tab;<b>a</b></p>", R"(p(_ b("a")))"},
      {"a no-break space is not", "<p>&nbsp;</p>", "p(\"\u00A0\")"},
      {"a comment parts text", "a<!-- c -->b<p>c<?d>e</p>", R"("a" "b" p("c" "e"))"},
      {"an ignored tag does not", "a</x> </y>b&am</>p;", R"("a b&amp;")"},
      {"comments end in several ways", "a<!-->b<!--->c<!--d--!>e<!--!>-->f<!-- g", R"("a" "b" "c" "e" "f")"},
      {"not every bracket begins a tag", "1 < 2 <3 </", R"("1 < 2 <3 </")"},
      {"a tag that is cut off does not count", "a<p class='b>c", R"("a")"},
      {"line ends become LF", "a\r\nb\rc<p title='\r\n'>", "\"a\nb\nc\" p[title=\n]"},
      {"pre drops one line end", "<pre>\r\n\na</pre><textarea>&#10;b</textarea>", "pre(\"\na\") textarea(\"b\")"},
      {"NUL is dropped from text", "a\0b<p id=\0>\0</p><svg>\0"sv, "\"ab\" p[id=\uFFFD] :svg(\"\uFFFD\")"},
      {"names lose their case", "<P CLASS=A Data-X=B><My-Card>", "p[class=A][data-x=B](my-card)"},
      {"the first of two attributes wins", "<p id=a ID=b x=c x=d>", "p[id=a][x=c]"},
      {"odd attribute syntax", "<p a = 'b'c=\"d\"/e / =f g=h/>", "p[a=b][c=d][e=][=f=][g=h/]"},
      {"a query string is not references", "<a href='?a&amp;b&copy=1&reg'>&copy=", "a[href=?a&b&copy=1®](\"©=\")"},
      {"numbers as windows-1252", "&#x80;&#0;&#xD800;&#99999999999;&#", "\"€\uFFFD\uFFFD\uFFFD&#\""},
      {"end tags may be left out", "<ul><li>a<li>b</ul><p>c<p>d", R"(ul(li("a") li("b")) p("c") p("d"))"},
      {"also in a fold", "<table><tr><td><p>a</td><td>b<tr><th></table>",
       R"(table(tbody(tr(td(p("a")) td("b")) tr(th))))"},
      {"a closed parent ends nothing", "<li></x><div><li></li><p>a</div>b", R"(li(div) li p("ab"))"},
      {"rows get a tbody", "<table><tr></tr><tfoot></tfoot><tr></tr></table>", "table(tbody(tr) tfoot tbody(tr))"},
      {"stray content leaves a table", "a<table>b<i>c</i> <tr></table>", R"("ab" i("c") table(_ tbody(tr)))"},
      {"misnested formatting is split", "<b>a<p>b</b>c</p>", R"(b("a") p(b("b") "c"))"},
      {"formatting is reopened in a fold", "<p><b></p><div>a</div>", R"(p(b) div(b("a")))"},
      {"a link in a fold ends another", "<a><u></x><i><a></a></i>", "a(u(i)) u(i(a))"},
      {"a block in a fold ends a p", "<p></button><i><div></div></i>", "p(i) div"},
      {"a misfit lies in a fold that was not tried", "<p><caption><div></div></caption><i><div></div></i>",
       "p div i(div)"},
      {"only three alike are reopened", "<p><b id=1><b ID='1'><b id=1><b id=1><b></p>a",
       R"(p(b[id=1](b[id=1](b[id=1](b[id=1](b))))) b[id=1](b[id=1](b[id=1](b("a")))))"},
      {"a hidden input stays in a table", "<table><input type=HIDDEN><input>", "input table(input[type=HIDDEN])"},
      {"raw text holds no tags", "<xmp><b>&lt;</xmp><title><b>&lt;</TITLE >", R"(xmp("<b>&lt;") title("<b><"))"},
      {"a script may write a script", "a<script><!--<script></script>--></script>b", R"("a" script "b")"},
      {"nothing ends plaintext", "<plaintext></plaintext>", R"(plaintext("</plaintext>"))"},
      {"templates are left out", "a<template><p>b</template>c", R"("a" template "c")"},
      {"noscript is markup", "a<noscript><img src=b></noscript>", R"("a" noscript(img[src=b]))"},
      {"an SVG title is not raw", "<svg><title><b>a</b></title><g/></svg>", R"(:svg(:title(b("a")) :g))"},
      {"CDATA counts only in foreign content", "<svg>a<![CDATA[<b>]]></svg><![CDATA[c]]>", R"(:svg("a<b>"))"},
      {"a font can end SVG", "<svg><font>a</font><font size=1>", R"(:svg(:font("a")) font[size=1])"},
      {"MathML can hold HTML", "<math><annotation-xml encoding=text/html><p>",
       ":math(:annotation-xml[encoding=text/html](p))"},
      {"the scan wrongly expects raw text", "<select><style></select><p>a", R"(select p("a"))"},
      {"the scan wrongly expects markup", "<x-a><svg></x-a><xmp><p></xmp>", R"(x-a(:svg) xmp("<p>"))"},
      {"the scan wrongly expects HTML", "<svg></a><tr></tr><![CDATA[a]]>", R"(:svg(:tr "a"))"},
  };
  for (const ParseCase& row : rows) check_both_paths(row);
}

TEST_CASE("parse follows the standard where Gumbo departs from it", "[html]") {
  const ParseCase rows[] = {
      {"an end tag closes its own name", "<x-a><x-b></x-a>a", R"(x-a(x-b) "a")"},
      {"and no other", "<picture></source-x>a", R"(picture("a"))"},
      {"text stays in a form", "<form>a</form>b", R"(form("a") "b")"},
      {"a repeated attribute harms no other", "<p a a b=1>", "p[a=][b=1]"},
      {"a foreign end tag may hold space", "<svg><g></svg >a", R"(:svg(:g) "a")"},
      {"a foreign tr is no row", "<svg><tr><desc><table></table><td>a", R"(:svg(:tr(:desc(table "a"))))"},
      {"main is special", "<span><main></span>a", R"(span(main("a")))"},
      {"dialog and search are blocks", "<p><dialog></dialog><p><search>", "p dialog p search"},
      {"isindex and menuitem are ordinary", "a<isindex>b<menuitem>c", R"("a" isindex("b" menuitem("c")))"},
      {"control codes are kept", "a\x01", "\"a\x01\""},
      {"an old doctype means quirks", R"(<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.0 Transitional//EN"><p><table>)",
       "p(table)"},
  };
  for (const ParseCase& row : rows) {
    check_both_paths(row);
    CAPTURE(row.why);
    CHECK(gumbo_outline(row.page) != outline(html::parse(row.page)));
  }
}

TEST_CASE("parse survives what aborts Gumbo", "[html]") {
  const ParseCase rows[] = {
      {"CDATA, then text, in a table", "<table><svg><desc><![CDATA[y]]>x", R"(:svg(:desc("yx")) table)"},
      {"a select in SVG in a table", "<table><svg><select><desc><select></table>a",
       R"(:svg(:select(:desc(select))) table "a")"},
      {"the same where the scan misses the SVG", "<table><svg></i><select><desc><select><tr>",
       ":svg(:select(:desc(select))) table(tbody(tr))"},
      {"a cell in MathML", "<table><math><td><mi><select></table>", ":math(:td(:mi(select))) table"},
      {"a root in SVG", "<svg><html><desc><table></table>a", R"(:svg(:html(:desc(table "a"))))"},
  };
  for (const ParseCase& row : rows) check_both_paths(row);
}

TEST_CASE("the doctype decides whether a table ends a paragraph", "[html]") {
  const std::pair<std::string, bool> rows[] = {
      {"", true},
      {"<!doctype html>", false},
      {" <!-- c --><!DOCTYPE\nHTML >", false},
      {"<!doctype htm>", true},
      {"<!doctype html5>", true},
      {"<!doctype html public>", true},
      {"<!doctype html SYSTEM 'about:legacy-compat'>", false},
      {"<!doctype html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN'>", true},
      {"<!doctype html PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN' 'loose.dtd'>", false},
      {"<!doctype html PUBLIC '-//W3C//DTD HTML 3.2 Final//EN' 'old.dtd'>", true},
      {"<meta><!doctype html>", true},
  };
  for (const auto& [doctype, quirks] : rows) {
    check_both_paths({"", doctype + "<p><table></table>", quirks ? "p(table)" : "p table"});
  }
}

TEST_CASE("more custom elements can be open than Gumbo has spare names", "[html]") {
  std::string page;
  for (int i = 0; i < 100; ++i) page += "<x-" + std::to_string(i) + "></b>";
  for (int i = 100; i-- > 0;) page += "</x-" + std::to_string(i) + ">a";
  const html::TagTree tree = html::parse(page);
  REQUIRE(tree.size() == 203);
  for (NodeId i = 0; i < 100; ++i) CHECK(tree.parent(103 + i) == 101 - i);
}

TEST_CASE("later html and body tags add their attributes", "[html]") {
  const html::TagTree tree =
      html::parse("<body id=a x=><html lang=b><template><body y></template><body id=c class='\"'>");
  CHECK(outline(tree) == "html[lang=b](head body[id=a][x=][class=\"](template))");
  CHECK(tree.attribute(2, Attr::class_) == "\"");
}

TEST_CASE("a tree answers questions about its nodes", "[html]") {
  html::TagTree moved =
      html::parse("<style>a > b {}</style><p class='a&amp;b' hidden data-x=&lt; id=&gt;>c&lt;<br><x-y>");
  const NodeId p = first_element(moved, Tag::p);
  const std::string_view text = moved.text(p + 1);
  const html::TagTree tree = std::move(moved);

  CHECK(text == "c<");
  CHECK(tree.text(p).empty());
  CHECK(tree.raw_text(first_element(tree, Tag::style)) == "a > b {}");
  CHECK(tree.raw_text(p).empty());
  CHECK(tree.parent(0) == html::no_node);
  CHECK(tree.name(p + 1) == "#text");
  CHECK(tree.name(p + 3) == "x-y");
  CHECK(tree.tag(p + 3) == Tag::first_custom);

  CHECK((tree.has(p, Attr::hidden) && tree.has(p, Attr::other) && !tree.has(p, Attr::href)));
  CHECK(tree.attribute(p, Attr::class_) == "a&b");
  CHECK(tree.attribute(p, Attr::id) == ">");
  CHECK(tree.attribute(p, "id") == ">");
  CHECK(tree.attribute(p, "data-x") == "<");
  CHECK(tree.attribute(p, "data-y").empty());

  const auto listed = [](html::Siblings run) { return std::vector<NodeId>(run.begin(), run.end()); };
  CHECK(listed(tree.children(p)) == std::vector{p + 1, p + 2, p + 3});
  CHECK(listed(tree.siblings(p + 2, p + 3)) == std::vector{p + 2});
  CHECK(tree.children(p + 1).empty());
}

TEST_CASE("Gumbo is shown little of a well-nested page", "[html]") {
  std::string page = "<!doctype html><title>a</title><form><table>";
  for (int i = 0; i < 1000; ++i) page += "<tr><td><a href=b>c</a> <svg><path/></svg></td></tr>\n";
  html::Effort effort;
  CHECK(html::parse(page + "</table></form>", {}, html::Path::fast, &effort).size() == 6008);
  CHECK(effort.runs == 1);
  CHECK(effort.tags_shown == 6);
}

TEST_CASE("parse is safe on several threads", "[html][threads]") {
  const std::string page = "<table><tr><td><b>a&amp;<p></b><x-a>b</table><select><style></select>";
  std::vector<std::string> outlines(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(outlines.size());
    for (std::string& mine : outlines) {
      threads.emplace_back([&page, out = &mine] {
        for (int i = 0; i < 50; ++i) *out = outline(html::parse(page));
      });
    }
  }
  CHECK(outlines == std::vector(4, gumbo_outline(page)));
}

}  // namespace
}  // namespace refrain::test
