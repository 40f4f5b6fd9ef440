// Random pages: mostly well nested, so that there are folds, with enough disorder to put them in every kind of place.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::test {

class Soup {
 public:
  /// Gives a number below its argument.
  using Choose = std::function<std::size_t(std::size_t)>;

  enum class Markup {
    any,
    /// Only what plain Gumbo survives and parses as the standard says. parse_test.cpp shows each thing left out.
    sound_in_gumbo,
  };

  Soup(Markup markup, Choose choose) : any_(markup == Markup::any), choose_(std::move(choose)) {}

  std::string page(std::size_t steps) {
    page_ = pick({"", "<!DOCTYPE html>", "<!doctype html><body>", "<html lang=en><head>"});
    const std::size_t order = std::size_t{2} << choose_(5);
    while (steps-- > 0) choose_(order) == order - 1 ? disorderly_step() : orderly_step();
    return page_;
  }

 private:
  using Words = std::initializer_list<std::string_view>;

  std::string_view pick(Words words) { return words.begin()[choose_(words.size())]; }

  static bool is_one_of(std::string_view name, Words words) {
    return std::find(words.begin(), words.end(), name) != words.end();
  }

  std::string_view flow_name() {
    switch (choose_(8)) {
      case 0: return pick({"div", "p", "ul", "li", "li"});
      case 1: return pick({"a", "b", "span", "font"});
      case 2: return pick({"table", "table", "select", "svg", "math"});
      case 3: return pick({"dl", "dd", "dt", "h1", "H2", "section", "nav", "pre", "address", "button", "blockquote"});
      case 4: return pick({"i", "nobr", "B", "label", "cite", "x-a", "noscript", "marquee", "form", "ruby", "rt"});
      case 5: return pick({"br", "img", "input", "hr", "meta", "link", "image", "source", "wbr"});
      case 6: return pick({"script", "style", "title", "textarea", "iframe", "template", "option", "noframes"});
      default: return any_ ? pick({"x-b", "picture", "main", "dialog", "isindex", "menuitem", "object"}) : "div";
    }
  }

  std::string_view child_name() {
    const std::string_view parent = open_.empty() ? "" : open_.back();
    if (parent == "table") return pick({"tr", "tr", "tbody", "thead", "caption", "colgroup", "script"});
    if (parent == "tbody" || parent == "thead") return "tr";
    if (parent == "tr") return pick({"td", "th"});
    if (parent == "colgroup") return "col";
    if (parent == "select" || parent == "optgroup") return pick({"option", "option", "optgroup"});
    if (parent == "svg") return pick({"x-a", "svg", "title", "desc", "foreignObject", "a", "style", "font"});
    if (parent == "math") return pick({"mi", "mtext", "annotation-xml", "mglyph", "svg"});
    return flow_name();
  }

  std::string_view any_name() {
    if (choose_(2) == 0) return flow_name();
    if (choose_(8) == 0) return pick({"html", "head", "body", "frameset", "frame", "xmp", "plaintext", "desc", "mi"});
    return pick({"table", "tbody", "tr", "td", "th", "caption", "colgroup", "col", "option", "p", "a", "b"});
  }

  void start_tag(std::string_view name) {
    // Once there is foreign content, any of these may be in it.
    const bool risky = is_one_of(
        name, {"select", "td", "th", "tr", "tbody", "thead", "caption", "colgroup", "template", "frameset", "html"});
    if (!any_ && has_foreign_ && risky) name = "span";
    has_foreign_ |= name == "svg" || name == "math";
    page_.append("<").append(name);
    if (choose_(3) == 2) {
      page_ += pick({" class=\"a b\"", " CLASS='a b'", " id=1 id=2", " type=hidden ", " size=2 hidden", "/", "/",
                     " href=\"?a&amp;b&copy=1&lt\"", " encoding=\"text/html\"", "\r\ntitle = '>\r\n' / =x"});
    }
    page_ += '>';
    if (!is_one_of(name, {"br", "img", "input", "hr", "meta", "link", "image", "source", "wbr", "col"}))
      open_.push_back(name);
  }

  void end_tag(std::string_view name) {
    if (!any_ && name == "form") page_ += "<!---->";
    page_.append("</").append(name).append(">");
  }

  void orderly_step() {
    const std::size_t step = choose_(8);
    const std::string_view parent = open_.empty() ? "" : open_.back();
    if (step < 3) {
      start_tag(child_name());
    } else if (step < 6 && !open_.empty()) {
      const bool optional = is_one_of(parent, {"p", "li", "dd", "dt", "option", "td", "th", "tr", "tbody", "thead"});
      if (!optional || choose_(3) != 2) end_tag(parent);
      open_.pop_back();
    } else if (step == 6 || parent == "table" || parent == "tbody" || parent == "tr") {
      page_ += pick({" ", "\n", "\r\n  ", "<!-- c -->"});
    } else {
      page_ += pick({"a", "b ", " c", "\nd\r\n", "&amp;e&notit;", "1 < 2"});
    }
  }

  void disorderly_step() {
    switch (choose_(5)) {
      case 0: return start_tag(any_name());
      case 1: return end_tag(any_name());
      case 2: return open_.empty() ? void() : open_.pop_back();
      case 3: return open_.empty() ? void() : end_tag(open_[choose_(open_.size())]);
      default: break;
    }
    using namespace std::string_view_literals;
    page_ += any_ && choose_(2) == 0
                 ? pick({"<![CDATA[f]]>", "<![CDATA[<p>]]>", "\0"sv, " \0g"sv, "</>", "</svg >", "<", "\""})
                 : pick({"h", " i", "&#32;", "&#10;j", "<!doctype html>", "<?k>", "<!-->", "</ l>"});
  }

  bool any_;
  Choose choose_;
  bool has_foreign_ = false;
  std::string page_;
  std::vector<std::string_view> open_;
};

}  // namespace refrain::test
