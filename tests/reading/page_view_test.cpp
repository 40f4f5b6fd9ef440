#include <catch2/catch.hpp>
#include <refrain/reading/page_view.hpp>

#include <random>
#include <sstream>

using namespace refrain;
using html::NodeId;

namespace {

std::string as_read(const std::string& markup) {
  const html::TagTree tree = html::parse(markup);
  return reading::PageView(tree).text(0);
}

// The plain way to read: recursively, with every separation written out, and spaces folded afterwards.
void spell(const reading::PageView& view, NodeId node, std::string& out) {
  const html::TagTree& tree = view.tree();
  if (tree.space_before(node)) out += ' ';
  if (view.hides(node)) return;
  if (tree.is_text(node)) {
    out += tree.text(node);
    return;
  }
  const bool block = view.flow(node) == reading::Flow::block;
  if (block) out += ' ';
  for (const NodeId child : tree.children(node)) spell(view, child, out);
  if (block || tree.space_at_end(node)) out += ' ';
}

std::string fold_spaces(const std::string& text) {
  std::istringstream words(text);
  std::string folded;
  for (std::string word; words >> word;) folded += (folded.empty() ? "" : " ") + word;
  return folded;
}

}  // namespace

TEST_CASE("text is read as a reader sees it", "[reading]") {
  const auto [why, markup, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"inline tags add nothing", "<b>Ke</b>t<span>tle</span>", "Kettle"},
      {"blocks and br separate", "<p>a</p>b<br>c<div>d</div>", "a b c d"},
      {"white space between inline elements counts", "<i>a</i>\n<i>b</i><span><i>c</i> </span>d", "a bc d"},
      {"no-break spaces are spaces", "&nbsp;a&nbsp; b\u3000c&nbsp;", "a b c"},
      {"soft hyphens and zero-width spaces vanish", "ket&shy;tle\u200Bs", "kettles"},
      {"the hidden attribute", "a<span hidden>x</span>b", "ab"},
      {"inline styles", "a<i style='color:red; DISPLAY : None'>x</i><i style='visibility:hidden'>y</i>", "a"},
      {"the last declaration wins", "<i style='display:none;display:inline'>a</i>", "a"},
      {"conventional class names", "a<i class='x hidden'>x</i><i class=d-none>y</i>", "a"},
      {"hidden only on small screens", "<i class='hidden md:block'>a</i><i class='d-none d-md-flex'>b</i>", "ab"},
      {"scripts, styles and fallbacks", "a<script>x</script><style>y</style><noscript>z</noscript>", "a"},
      {"a page that a script unhides", "<body style='display:none'>a", "a"},
      {"a price for ear and eye", "<i class=sr-only>$3.50</i><i aria-hidden=true>$3<sup>50</sup></i>", "$3.50"},
      {"either is kept when alone", "<p class=sr-only>a</p>-<p aria-hidden=true>b</p>", "a - b"},
  }));
  CAPTURE(why);
  CHECK(as_read(markup) == expected);
}

TEST_CASE("text agrees with a recursive reader on tag soup", "[reading]") {
  const std::vector<std::string> pieces{"<div>",  "</div>",  "<b>",  "</b>",      "<span hidden>",
                                        "<span>", "</span>", "<br>", " ",         "x  y",
                                        "z",      "\n",      "é ",   "<p hidden>"};
  std::mt19937 random(7);
  for (int round = 0; round < 500; ++round) {
    std::string markup;
    for (int i = 0; i < 25; ++i) markup += pieces[random() % pieces.size()];
    const html::TagTree tree = html::parse(markup);
    const reading::PageView view(tree);
    std::string plain;
    spell(view, 0, plain);
    plain = fold_spaces(plain);
    CAPTURE(markup);
    REQUIRE(view.text(0) == plain);
    REQUIRE(view.letters(0) == plain.size() - static_cast<std::size_t>(std::count(plain.begin(), plain.end(), ' ')));
  }
}

TEST_CASE("a hidden node's figures are its own, and not its parent's", "[reading]") {
  const html::TagTree tree = html::parse("<div>ab <a href=x>cd</a> | <p hidden>efg<img></p></div>");
  const reading::PageView view(tree);
  const NodeId div = 3;
  const NodeId p = tree.size() - 3;
  CHECK(view.letters(div) == 5);
  CHECK(view.link_letters(div) == 2);
  CHECK(view.texts(div) == 2);
  CHECK_FALSE(view.has_image(div));
  CHECK(view.hides(p));
  CHECK(view.has_image(p));
  CHECK(view.text(p) == "efg");
}

TEST_CASE("class names are compared without digits, order or state", "[reading]") {
  const html::TagTree tree = html::parse("<p class='post-17 wide odd'></p><p class='wide post-8'></p>");
  const reading::PageView view(tree);
  const auto names = [&](NodeId node) { return std::vector(view.classes(node).begin(), view.classes(node).end()); };
  CHECK(names(3) == names(4));
  CHECK_THAT(names(3), Catch::UnorderedEquals(std::vector{reading::class_hash("post-"), reading::class_hash("wide")}));
}
