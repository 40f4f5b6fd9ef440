#include "address.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/url/base.hpp>

namespace refrain {
namespace {

using html::Attr;
using html::Tag;

std::string_view if_web_address(std::string_view text) {
  text = ascii::trim(text);
  return ascii::istarts_with(text, "http://") || ascii::istarts_with(text, "https://") ? text : std::string_view();
}

// Browsers write `<!-- saved from url=(0021)https://shop.example/ -->`, and SingleFile ` url: https://...`.
std::string_view saved_from(std::string_view source) {
  source = source.substr(0, 4096);
  for (const std::string_view mark : {"<!-- saved from url=(", "Page saved with SingleFile"}) {
    const std::size_t at = source.find(mark);
    if (at == std::string_view::npos) continue;
    const std::size_t end = source.find("-->", at);
    const std::size_t begin = source.find("http", at);
    if (end == std::string_view::npos || begin > end) continue;
    const std::string_view rest = source.substr(begin, end - begin);
    return if_web_address(rest.substr(0, rest.find_first_of(" \t\r\n")));
  }
  return {};
}

}  // namespace

Address find_address(const html::TagTree& tree, std::string_view source, std::string_view given) {
  std::string_view base, canonical, open_graph;
  for (html::NodeId node = 0; node < tree.size(); ++node) {
    const Tag tag = tree.tag(node);
    if (tag == Tag::base && base.empty()) base = ascii::trim(tree.attribute(node, Attr::href));
    if (!given.empty() || !canonical.empty()) continue;
    if (tag == Tag::link && ascii::iequals(tree.attribute(node, Attr::rel), "canonical")) {
      canonical = if_web_address(tree.attribute(node, Attr::href));
    } else if (tag == Tag::meta && open_graph.empty() && tree.attribute(node, "property") == "og:url") {
      open_graph = if_web_address(tree.attribute(node, Attr::content));
    }
  }
  std::string_view page = given;
  for (const std::string_view stated : {saved_from(source), canonical, open_graph}) {
    if (page.empty()) page = stated;
  }
  const url::Base address(page);
  return {.page = std::string(address.href()),
          .base = base.empty() ? std::string(address.href()) : address.resolve(base)};
}

}  // namespace refrain
