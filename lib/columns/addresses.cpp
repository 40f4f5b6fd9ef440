#include "addresses.hpp"

#include <refrain/core/ascii.hpp>

#include <charconv>

#include "vocabulary.hpp"

namespace refrain::columns {
namespace {

using html::Attr;
using html::NodeId;
using html::Tag;

bool is_placeholder(std::string_view address) {
  if (address.empty() || ascii::istarts_with(address, "data:") || address == "#" || address == "about:blank")
    return true;
  static const Vocabulary<bool> names = {
      {true, "blank spacer pixel 1x1 transparent trans clear empty loading loader lazy lazyload placeholder spinner"}};
  std::string_view file = address.substr(address.rfind('/') + 1);
  file = file.substr(0, file.find('.'));
  return file.size() <= 11 && names[file];
}

// url(x), url('x') or url("x") in a declaration of the background.
std::string_view background_address(std::string_view style) {
  const std::size_t property = ascii::ifind(style, "background");
  const std::size_t open = property == std::string_view::npos ? property : ascii::ifind(style, "url(", property);
  if (open == std::string_view::npos) return {};
  std::string_view rest = ascii::trim(style.substr(open + 4));
  const bool quoted = rest.starts_with('"') || rest.starts_with('\'');
  const char close = quoted ? rest.front() : ')';
  if (quoted) rest.remove_prefix(1);
  return ascii::trim(rest.substr(0, rest.find(close)));
}

// Scripts that load pictures late keep the address in an attribute such as data-src or data-lazy-srcset.
std::string_view lazy_address(const html::TagTree& tree, NodeId node) {
  if (!tree.has(node, Attr::other)) return {};
  static const Vocabulary<bool> names = {
      {true,
       "data-src data-lazy-src data-lazy data-original data-original-src data-lazyload data-img data-image "
       "data-url data-echo data-delayed-url data-bg data-background data-background-image lazy-src"}};
  std::string_view from_set;
  for (const auto& [name, value] : tree.attributes(node)) {
    if (name.size() < 7) continue;
    if (name.ends_with("-srcset") && from_set.empty()) from_set = largest_source(value);
    const bool address = names[name] && value.find_first_of("./") != std::string_view::npos && !value.starts_with('{');
    if (address && !is_placeholder(ascii::trim(value))) return ascii::trim(value);
  }
  return from_set;
}

// <picture><source srcset=...><img></picture> and <img><noscript><img src=...></noscript>
std::string_view address_beside(const html::TagTree& tree, NodeId image) {
  const NodeId parent = tree.parent(image);
  if (tree.tag(parent) == Tag::picture && tree.tag(parent + 1) == Tag::source) {
    const std::string_view lazy = lazy_address(tree, parent + 1);
    return lazy.empty() ? largest_source(tree.attribute(parent + 1, Attr::srcset)) : lazy;
  }
  const bool fallback = image + 2 < tree.end(parent) && tree.tag(image + 1) == Tag::noscript;
  return fallback ? ascii::trim(tree.attribute(image + 2, Attr::src)) : std::string_view();
}

}  // namespace

std::string_view link_address(const html::TagTree& tree, NodeId link) {
  const std::string_view address = ascii::trim(tree.attribute(link, Attr::href));
  const bool script = ascii::istarts_with(address, "javascript:") || ascii::istarts_with(address, "data:");
  return script || address == "#" || address == "#!" ? std::string_view() : address;
}

// A candidate is an address, which may hold commas, and then a width or density up to the next comma.
std::string_view largest_source(std::string_view srcset) {
  std::string_view best;
  double best_size = -1;
  constexpr std::string_view blanks = " \t\n\r\f";
  for (;;) {
    srcset.remove_prefix(std::min(srcset.find_first_not_of(", \t\n\r\f"), srcset.size()));
    if (srcset.empty()) return best;
    std::string_view address = srcset.substr(0, srcset.find_first_of(blanks));
    srcset.remove_prefix(address.size());
    double size = 1;
    if (address.ends_with(',')) {
      address = address.substr(0, address.find_last_not_of(',') + 1);
    } else {
      const std::string_view descriptor = srcset.substr(0, srcset.find(','));
      srcset.remove_prefix(descriptor.size());
      const std::string_view number = ascii::trim(descriptor);
      std::from_chars(number.data(), number.data() + number.size(), size);
    }
    if (size > best_size && !is_placeholder(address)) {
      best = address;
      best_size = size;
    }
  }
}

std::string_view image_address(const html::TagTree& tree, NodeId node) {
  const bool is_image = tree.tag(node) == Tag::img;
  const std::string_view shown =
      is_image ? ascii::trim(tree.attribute(node, Attr::src)) : background_address(tree.attribute(node, Attr::style));
  if (!is_image && shown.empty()) return {};
  if (const std::string_view lazy = lazy_address(tree, node); !lazy.empty()) return lazy;
  if (!is_placeholder(shown)) return shown;
  if (!is_image) return {};
  if (const std::string_view largest = largest_source(tree.attribute(node, Attr::srcset)); !largest.empty())
    return largest;
  const std::string_view beside = address_beside(tree, node);
  const std::string_view address = beside.empty() ? background_address(tree.attribute(node, Attr::style)) : beside;
  return is_placeholder(address) ? std::string_view() : address;
}

}  // namespace refrain::columns
