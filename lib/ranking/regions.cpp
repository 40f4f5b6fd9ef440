#include "regions.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

namespace refrain::ranking {
namespace {

using html::Attr;
using html::Tag;

enum Sign : std::uint8_t {
  navigation = 1,
  footer = 2,
  aside = 4,
  named = 8,
  named_above = 16,
  hidden = 32,
  known = 64,
};
constexpr unsigned furniture = navigation | footer | aside;

constexpr std::uint32_t hash_step(std::uint32_t hash, char letter) {
  return hash * 131 + static_cast<std::uint32_t>(letter | 0x20);
}

constexpr std::uint32_t word(std::string_view letters) {
  std::uint32_t hash = 0;
  for (const char letter : letters) hash = hash_step(hash, letter);
  return hash;
}

constexpr std::uint8_t sign_of_word(std::uint32_t hash) {
  // clang-format off
  switch (hash) {
    case word("nav"): case word("navbar"): case word("navigation"): case word("subnav"): case word("topnav"):
    case word("menu"): case word("menus"): case word("menubar"): case word("submenu"): case word("megamenu"):
    case word("dropdown"): case word("flyout"): case word("header"): case word("masthead"): case word("topbar"):
    case word("toolbar"): case word("breadcrumb"): case word("breadcrumbs"): case word("pagination"):
    case word("pager"): case word("paging"): case word("filter"): case word("filters"): case word("facet"):
    case word("facets"): case word("refinement"): case word("refinements"): case word("refine"): case word("tablist"):
    case word("social"): case word("share"): case word("modal"): case word("popup"): case word("cookie"):
    case word("dialog"): case word("listbox"):
      return navigation;
    case word("footer"): case word("foot"): case word("contentinfo"): case word("copyright"):
      return footer;
    case word("sidebar"): case word("aside"): case word("side"): case word("complementary"): case word("rail"):
    case word("related"): case word("recommended"): case word("recommendations"): case word("similar"):
    case word("ad"): case word("ads"): case word("advert"): case word("sponsored"): case word("promo"):
    case word("trending"): case word("popular"): case word("carousel"):
      return aside;
    case word("result"): case word("results"): case word("searchresult"): case word("searchresults"):
    case word("product"): case word("products"): case word("post"): case word("posts"): case word("comment"):
    case word("comments"): case word("message"): case word("listing"): case word("listings"): case word("card"):
    case word("entry"): case word("article"): case word("story"): case word("job"): case word("record"):
    case word("hit"): case word("tile"): case word("reply"): case word("review"): case word("teaser"):
      return named;
    default:
      return 0;
  }
  // clang-format on
}

// After these, a name tells what an element has or how it behaves, not what it is: `has-sidebar`, `sticky-header`.
constexpr bool qualifies(std::uint32_t hash) {
  return hash == word("has") || hash == word("with") || hash == word("without") || hash == word("no") ||
         hash == word("and") || hash == word("sticky") || hash == word("fixed") || hash == word("show");
}

// Words part at anything but letters, and where camelCase rises. What follows `--` is a qualifier too.
unsigned signs_in(std::string_view names) {
  unsigned signs = 0;
  std::uint32_t hash = 0;
  bool qualified = false;
  char previous = ' ';
  for (std::size_t at = 0; at <= names.size(); ++at) {
    const char c = at < names.size() ? names[at] : ' ';
    const bool letter = ascii::is_alpha(c);
    if (hash != 0 && (!letter || (ascii::is_upper(c) && ascii::is_lower(previous)))) {
      if (!qualified) signs |= sign_of_word(hash);
      qualified = qualified || qualifies(hash);
      hash = 0;
    }
    if (letter) {
      hash = hash_step(hash, c);
    } else {
      qualified = !ascii::is_space(c) && (qualified || (c == '-' && previous == '-'));
    }
    previous = c;
  }
  return signs;
}

constexpr std::uint8_t sign_of_tag(Tag tag) {
  switch (tag) {
    case Tag::nav:
    case Tag::header:
    case Tag::dialog: return navigation;
    case Tag::footer: return footer;
    case Tag::aside: return aside;
    case Tag::article: return named;
    default: return 0;
  }
}

}  // namespace

unsigned Regions::class_signs(NodeId node) {
  const std::string_view names = view_->tree().attribute(node, Attr::class_);
  auto& [known_names, signs] = recent_classes_[hash_bytes(names) % recent_classes_.size()];
  if (std::exchange(known_names, names) != names) signs = signs_in(names);
  return signs;
}

std::uint8_t Regions::inherit(NodeId node, std::uint8_t above) {
  const html::TagTree& tree = view_->tree();
  const Tag tag = tree.tag(node);
  if (tag == Tag::html || tag == Tag::body) return known;
  unsigned own = class_signs(node) | signs_in(tree.attribute(node, Attr::id));
  // A wrapper of most of the page is named after its layout: <div class="has-sidebar sticky-header">.
  const auto prose = [&](NodeId of) { return view_->letters(of) - view_->link_letters(of); };
  const bool bulk = prose(node) > 500 && prose(node) * 5 > prose(0) * 2;
  if (bulk || view_->letters(node) > view_->letters(0) * 0.6) own &= ~furniture;
  own |= sign_of_tag(tag) | signs_in(tree.attribute(node, Attr::role));
  if (bulk) own &= ~navigation;
  if (view_->hides(node)) own |= hidden;

  unsigned inherited = above & (furniture | hidden);
  // Search results can open in a panel of the site's header, but a menu has no such amount of plain text.
  const bool results = (own & named) != 0 && prose(node) > 500 && prose(node) > view_->link_letters(node);
  if (tag == Tag::main) inherited &= ~furniture;
  if (results) inherited &= ~navigation;
  if ((above & named) != 0) inherited |= named_above;
  return static_cast<std::uint8_t>(known | own | inherited);
}

Region Regions::of(NodeId node) {
  const html::TagTree& tree = view_->tree();
  if (tree.is_text(node)) node = tree.parent(node);
  for (NodeId up = node; up != html::no_node && states_[up] == 0; up = tree.parent(up)) pending_.push_back(up);
  for (; !pending_.empty(); pending_.pop_back()) {
    const NodeId next = pending_.back();
    states_[next] = inherit(next, next == 0 ? std::uint8_t{0} : states_[tree.parent(next)]);
  }
  const auto has = [state = states_[node]](int signs) { return (state & signs) != 0; };
  return {has(navigation), has(footer), has(aside), has(named | named_above), has(hidden)};
}

}  // namespace refrain::ranking
