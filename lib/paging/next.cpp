#include <refrain/core/ascii.hpp>
#include <refrain/paging/next.hpp>

namespace refrain::paging {

std::string find_next(const reading::PageView& view, const url::Base& base, std::string_view page_url) {
  const html::TagTree& tree = view.tree();
  for (html::NodeId node = 0; node < tree.size(); ++node) {
    if (!tree.has(node, html::Attr::href) || !ascii::iequals(tree.attribute(node, html::Attr::rel), "next")) continue;
    std::string next = base.resolve(tree.attribute(node, html::Attr::href));
    if (next != page_url) return next;
  }
  return {};
}

}  // namespace refrain::paging
