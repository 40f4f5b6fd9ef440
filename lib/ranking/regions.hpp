#pragma once

#include <refrain/reading/page_view.hpp>

#include <array>
#include <string_view>
#include <utility>
#include <vector>

namespace refrain::ranking {

using html::NodeId;

/// What the markup says of a part of the page, by its tags, roles, ids and class names.
struct Region {
  bool navigation = false;  ///< A menu, site header, pager or filter.
  bool footer = false;
  bool aside = false;  ///< A sidebar, adverts or related links.
  bool named = false;  ///< The element or one just above is named as results, products, posts...
  bool hidden = false;
};

/// Works out regions on demand, each element's once.
class Regions {
 public:
  explicit Regions(const reading::PageView& view) : view_(&view), states_(view.tree().size()) {}

  Region of(NodeId node);

 private:
  std::uint8_t inherit(NodeId node, std::uint8_t above);
  unsigned class_signs(NodeId node);

  const reading::PageView* view_;
  std::vector<std::uint8_t> states_;
  std::vector<NodeId> pending_;
  std::array<std::pair<std::string_view, unsigned>, 256> recent_classes_{};  ///< A cache of `class_signs`.
};

}  // namespace refrain::ranking
