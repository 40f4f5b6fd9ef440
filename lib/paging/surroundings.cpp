#include "surroundings.hpp"

#include <refrain/core/ascii.hpp>

#include <initializer_list>
#include <string>

namespace refrain::paging {
namespace {

using html::Attr;
using html::Tag;
using Names = std::initializer_list<std::string_view>;

constexpr std::size_t longest_name = 200;
constexpr NodeId most_parts = 12;  ///< Of a link: the nodes that are looked at.

NodeId end_of_parts(const html::TagTree& tree, NodeId link) { return std::min(tree.end(link), link + most_parts); }

/// An element's class and id as lower-case words, each with a space on either side: " pager next " of `pagerNext`.
/// Classes for a state that may come, as `disabled:opacity-50` is, are left out.
class NameWords {
 public:
  void add_element(const html::TagTree& tree, NodeId node) {
    add(tree.attribute(node, Attr::class_));
    add(tree.attribute(node, Attr::id));
  }

  void add(std::string_view names) {
    ascii::for_each_word(names.substr(0, longest_name), [&](std::string_view name) {
      if (name.find(':') != std::string_view::npos) return;
      for (std::size_t at = 0; at < name.size(); ++at) {
        if (at > 0 && ascii::is_upper(name[at]) && ascii::is_lower(name[at - 1])) words_ += ' ';
        if (ascii::is_alpha(name[at])) {
          words_ += ascii::to_lower(name[at]);
        } else if (words_.back() != ' ') {
          words_ += ' ';
        }
      }
      if (words_.back() != ' ') words_ += ' ';
    });
  }

  [[nodiscard]] bool has_any(Names parts) const {
    return std::any_of(parts.begin(), parts.end(),
                       [&](std::string_view part) { return words_.find(part) != std::string::npos; });
  }

 private:
  std::string words_ = " ";
};

/// The names of a link and of the element that holds nothing else: `<li class="next"><a>`.
NameWords names_with_wrapper(const reading::PageView& view, NodeId link) {
  const html::TagTree& tree = view.tree();
  NameWords names;
  names.add_element(tree, link);
  const NodeId parent = tree.parent(link);
  if (parent + 1 == link && tree.end(parent) == tree.end(link)) names.add_element(tree, parent);
  return names;
}

std::string_view file_name(std::string_view address) {
  address = address.substr(0, longest_name);
  return address.starts_with("data:") ? std::string_view() : address.substr(address.rfind('/') + 1);
}

Wording wording_of_text(const reading::PageView& view, NodeId link) {
  const html::TagTree& tree = view.tree();
  const NodeId end = std::min(tree.end(link), link + 4 * most_parts);
  NodeId first = link + 1;
  while (first < end && !tree.is_text(first)) ++first;
  if (first == end) return Wording::nothing;
  const Wording start = read_wording(tree.text(first));
  if (start == Wording::other || first + 1 == end) return start;
  std::string text;
  for (NodeId node = first; node < end; ++node) {
    if (tree.is_text(node)) text.append(tree.text(node).substr(0, longest_name)) += ' ';
  }
  return read_wording(text);
}

Wording wording_of_description(const html::TagTree& tree, NodeId link) {
  for (NodeId node = link; node < end_of_parts(tree, link); ++node) {
    for (const Attr attribute : {Attr::aria_label, Attr::title, Attr::alt}) {
      if (!tree.has(node, attribute)) continue;
      if (const Wording wording = read_wording(tree.attribute(node, attribute)); wording != Wording::nothing)
        return wording;
    }
  }
  return Wording::nothing;
}

bool has_next(std::string_view names) {
  names = names.substr(0, longest_name);
  for (std::size_t at = 2; (at = names.find('x', at)) != std::string_view::npos; ++at) {
    if (ascii::to_lower(names[at - 2]) == 'n' && names.substr(at - 1).starts_with("ext")) return true;
  }
  return false;
}

}  // namespace

Wording wording_of(const reading::PageView& view, NodeId link) {
  if (view.letters(link) > longest_label) return Wording::other;
  const Wording text = wording_of_text(view, link);
  const bool is_sign = text == Wording::nothing || text == Wording::arrow || text == Wording::double_arrow;
  if (!is_sign && text != Wording::next) return text;
  const Wording described = wording_of_description(view.tree(), link);
  // <a title="Next slide">Next</a>
  if (described == Wording::elsewhere || described == Wording::next_page) return described;
  return is_sign && (described >= Wording::more || text == Wording::nothing) ? described : text;
}

bool may_be_named_next(const html::TagTree& tree, NodeId link) {
  const bool is_wrapped = tree.parent(link) + 1 == link;
  return has_next(tree.attribute(link, Attr::class_)) ||
         (is_wrapped && has_next(tree.attribute(link - 1, Attr::class_)));
}

Naming naming_of(const reading::PageView& view, NodeId link) {
  const html::TagTree& tree = view.tree();
  NameWords names = names_with_wrapper(view, link);
  for (NodeId node = link + 1; node < end_of_parts(tree, link); ++node) {
    names.add(tree.attribute(node, Attr::class_));
    if (tree.tag(node) == Tag::img) names.add(file_name(tree.attribute(node, Attr::src)));
  }
  if (names.has_any({"next post ", "next article", "next story", "next thread", "next topic", "month", "next week",
                     "next day", "next slide", "next image", "next photo", "image next", "next chapter"})) {
    return Naming::elsewhere;
  }
  const bool is_backward = names.has_any({" prev ", " previous ", " prevpage "});
  if (names.has_any({" next ", "next ", " nextpage ", " nextlink "}))
    return is_backward ? Naming::nothing : Naming::next;
  if (names.has_any({" last ", " lastpage "})) return Naming::elsewhere;
  return names.has_any({"chevron right", "angle right", "arrow right", "caret right", "right arrow"}) && !is_backward
             ? Naming::arrow
             : Naming::nothing;
}

// The nearest element that says what it is decides, except that a slider's dots are often called a pager too.
Widget widget_of(const reading::PageView& view, NodeId link) {
  constexpr int levels = 5;
  constexpr std::uint32_t most_pager_letters = 300;
  const html::TagTree& tree = view.tree();
  NodeId node = link;
  for (int level = 0; level < levels && tree.tag(node) != Tag::body && node != 0; ++level, node = tree.parent(node)) {
    NameWords names;
    names.add_element(tree, node);
    names.add(tree.attribute(node, Attr::aria_label));
    if (names.has_any({"carousel", "slider", "slideshow", "swiper", " slick ", " owl ", "lightbox", "calendar",
                       "datepicker", " post navigation ", " post nav ", " article nav", "wizard", "breadcrumb"})) {
      return Widget::other;
    }
    if (view.letters(node) <= most_pager_letters &&
        names.has_any({"pagina", "pager", "paging", " pagn ", "page nav", "pagenav", "page num", "page link",
                       "pagelink", " pages "})) {
      return Widget::pager;
    }
  }
  return Widget::none;
}

// An element with most of the page's text is no sidebar, whatever it is called: <div class="with-sidebar">.
bool is_in_sidebar(const reading::PageView& view, NodeId link) {
  constexpr int levels = 12;
  const html::TagTree& tree = view.tree();
  NodeId node = link;
  for (int level = 0; level < levels && node != 0 && 2 * view.letters(node) < view.letters(0);
       ++level, node = tree.parent(node)) {
    NameWords names;
    names.add_element(tree, node);
    if (tree.tag(node) == Tag::aside || names.has_any({"sidebar"})) return true;
  }
  return false;
}

bool is_disabled(const reading::PageView& view, NodeId link) {
  const html::TagTree& tree = view.tree();
  return names_with_wrapper(view, link).has_any({" disabled ", " disable "}) ||
         tree.attribute(link, "aria-disabled") == "true" || tree.attribute(link, "disabled") == "disabled";
}

bool is_marked_current(const reading::PageView& view, NodeId link) {
  const std::string_view current = view.tree().attribute(link, "aria-current");
  return current == "page" || current == "true" ||
         names_with_wrapper(view, link).has_any({" active ", " current", " selected ", " cur ", " on "});
}

bool leads_away(std::string_view href) {
  href = ascii::trim(href.substr(0, longest_name));
  const std::size_t colon = href.find_first_of(":/?#");
  if (colon == std::string_view::npos || href[colon] != ':') return !href.empty() && href.front() != '#';
  return ascii::istarts_with(href, "http:") || ascii::istarts_with(href, "https:") ||
         ascii::istarts_with(href, "file:");
}

}  // namespace refrain::paging
