#include <refrain/core/error.hpp>
#include <refrain/locate/locator.hpp>

#include "twin.hpp"

#include <catch2/catch.hpp>

#include <random>
#include <string>
#include <vector>

namespace refrain::test {
namespace {

using html::NodeId;
using locate::Locator;
using records::RecordSpan;
using Nodes = std::vector<NodeId>;

std::string times(std::size_t count, std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < count; ++i) out += text;
  return out;
}

// The elements with an attribute `r`.
Nodes marked(const html::TagTree& tree) {
  Nodes nodes;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.is_text(node)) continue;
    for (const html::Attribute& attribute : tree.attributes(node)) {
      if (attribute.name == "r") nodes.push_back(node);
    }
  }
  return nodes;
}

std::vector<RecordSpan> spans(const html::TagTree& tree, const Nodes& nodes) {
  std::vector<RecordSpan> list;
  for (const NodeId node : nodes) list.push_back({node, tree.end(node)});
  return list;
}

// Tag soup over few names, so that they often collide.
std::string random_page(std::mt19937& random) {
  const auto pick = [&](std::initializer_list<const char*> from) { return from.begin()[random() % from.size()]; };
  std::string page = pick({"", "<html class=item>", "<body class=item id=main>"});
  for (auto count = random() % 60; count > 0; --count) {
    const std::string tag = pick({"div", "div", "div", "div", "ul", "li", "li", "p", "span", "svg", "x:y", "clipPath"});
    page += "<" + tag;
    page += pick({"", "", " class=item", " class=Item", " class='item wide'", " class=wide", " class='2/3 a:b'"});
    page += pick({"", "", "", "", "", "", " id=main", " id=MAIN", " id=side", " data-k"});
    page += pick({">", ">", ">t", "> ", ">t<!-- -->u"});
    if (random() % 2 == 0) page += "</" + tag + ">";
    if (random() % 4 == 0) page += pick({"</div>", "</div>", "</ul>", "</svg>"});
  }
  return page;
}

// Some or all of the elements that resemble a random one.
Nodes random_targets(const html::TagTree& tree, std::mt19937& random) {
  const auto model = static_cast<NodeId>(random() % tree.size());
  const auto likeness = random() % 4;
  const auto share = 1 + random() % 5;
  Nodes nodes;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.is_text(node) || random() % 4 >= share) continue;
    if ((likeness & 1) != 0 && tree.tag(node) != tree.tag(model)) continue;
    if ((likeness & 2) != 0 && tree.parent(node) != tree.parent(model)) continue;
    nodes.push_back(node);
  }
  return nodes;
}

TEST_CASE("selectors are the ones a person would write", "[locate]") {
  const auto [why, page, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"the parent's class", "<ul><li></ul><ul class=results><li r><li r></ul>", "ul.results > li"},
      {"an id before a class", "<ul id=hits class=results><li r><li r></ul>", "#hits > li"},
      {"no serial numbers", "<ul id=u48213 class=results><li r><li r></ul>", "ul.results > li"},
      {"no scrambled names", "<ul class='list_root__bQWCJo fhZbmx topHits'><li r><li r></ul>", "ul.topHits > li"},
      {"an id that is used twice", "<p id=hits></p><ul id=hits class=found><li r><li r></ul>", "ul.found > li"},
      {"meaning before layout", "<p r class='col-4 css-1x9fq2 card'><p r class='card col-4 css-1x9fq2'>", "p.card"},
      {"a generated class before a position", "<p r class=css-1x9fq2><p><p r class=css-1x9fq2>", "p.css-1x9fq2"},
      {"a far ancestor", "<ul><li></ul><div id=main><div><ul><li r><li r></ul></div></div>", "#main ul > li"},
      {"an advert", "<ul id=hits><li r><li class=ad><li r></ul>", "#hits > li:not(.ad)"},
      {"a spacer", "<ul id=hits><li r>a<li></li><li r>b</ul>", "#hits > li:not(:empty)"},
      {"an attribute", "<ul id=hits><li r data-sku=1><li><li r data-sku=2></ul>", "#hits > li[data-sku]"},
      {"a header row", "<table id=log><tr><tr r><tr r></table>", "#log > tbody > tr:nth-of-type(n+2)"},
      {"a total row", "<table id=log><tr r><tr r><tr></table>", "#log > tbody > tr:not(:last-of-type)"},
      {"two rows a record", "<table><tr r><tr><tr r><tr></table>", "tbody > tr:nth-of-type(2n+1)"},
      {"terms", "<dl class=terms><dt r><dd><dt r><dd></dl>", "dl.terms > dt"},
      {"grid rows", "<div id=grid><div><p r class=card><p r class=card></div><div><p r class=card></div></div>",
       "#grid p.card"},
      {"replies at any depth",
       "<ol id=talk><li r class=comment><ul><li></ul><ol><li r class=comment><ol><li r class=comment></ol></ol></ol>",
       "#talk li.comment"},
      {"a lead item with another tag", "<div id=news><section r></section><p r><p r></div>",
       "#news > section, #news > p"},
      {"case does not tell classes apart", "<p r class=hit><p r class=hit><p class=Hit>", "p.hit:not(:last-of-type)"},
      {"escapes", "<x:y r class='1/2'></x:y><x:y></x:y>", "x\\:y.\\31 \\/2"},
      {"SVG names with capitals", "<svg id=art><clipPath r /><clipPath r /></svg>", "#art > *"},
      {"a shift in a long list", "<div id=log>" + times(20, "<p r><p>") + "<p>" + times(20, "<p r><p>") + "</div>",
       "#log > p:nth-of-type(2n+1):nth-of-type(-n+39), #log > p:nth-of-type(2n+42)"},
  }));
  CAPTURE(why);
  const html::TagTree tree = html::parse(page);
  CHECK(Locator(tree).selector(spans(tree, marked(tree))) == expected);
  CHECK(select_all(tree, expected, true) == marked(tree));
}

TEST_CASE("a record has a path for each sibling, and its first element in the selector", "[locate]") {
  const html::TagTree tree = html::parse("<ul><li></ul><p> <b r>a</b> <!-- -->b<br>c<svg><a></a></svg><x:y></x:y>");
  const Locator locator(tree);
  const NodeId first = marked(tree).front();
  const NodeId text = tree.end(first);
  CHECK(locator.xpaths({first, tree.size()}) ==
        std::vector<std::string>{"/html/body/p/b", "/html/body/p/text()[normalize-space()][1]", "/html/body/p/br",
                                 "/html/body/p/text()[normalize-space()][2]", "/html/body/p/*[3]",
                                 "/html/body/p/*[4]"});
  CHECK(locator.selector(std::vector<RecordSpan>{{text, text + 2}}) == "p > br");
  CHECK(locator.selector(std::vector<RecordSpan>{{text, text + 1}}).empty());
  CHECK(locator.selector({}).empty());
}

TEST_CASE("paths and selectors find just their nodes in random pages", "[locate]") {
  std::mt19937 random(7);
  for (int round = 0; round < 400; ++round) {
    const std::string page = random_page(random);
    const html::TagTree tree = html::parse(page);
    const Locator locator(tree);
    CAPTURE(page);
    for (int i = 0; i < 5; ++i) {
      const auto node = static_cast<NodeId>(random() % tree.size());
      REQUIRE(evaluate_xpath(tree, locator.xpaths({node, tree.end(node)}).at(0)) == Nodes{node});
      const Nodes targets = random_targets(tree, random);
      if (targets.empty()) continue;
      const std::string selector = locator.selector(spans(tree, targets));
      CAPTURE(selector);
      REQUIRE(select_all(tree, selector, i % 2 == 0) == targets);
    }
  }
}

TEST_CASE("a page with thousands of lists gets plain paths once searching has cost too much", "[locate]") {
  const std::string page = times(4000, "<p></p>");
  const html::TagTree tree = html::parse(page);
  const Locator locator(tree);
  std::string selector;
  for (NodeId node = 3; node < tree.size(); node += 2) selector = locator.selector(spans(tree, {node, node + 1}));
  CHECK(selector == ":root > :nth-child(2) > :nth-child(3999), :root > :nth-child(2) > :nth-child(4000)");
}

TEST_CASE("paths that far outgrow the page are an error", "[locate]") {
  const std::string page = times(100, "<div>") + times(100, "<p r>");
  const html::TagTree tree = html::parse(page);
  const Locator locator(tree, {.work = 100'000});
  const Nodes records = marked(tree);
  CHECK(locator.xpaths({records[0], records[1]}).size() == 1);
  CHECK_THROWS_WITH(locator.xpaths({records[0], tree.size()}), Catch::Contains("writing paths"));
}

}  // namespace
}  // namespace refrain::test
