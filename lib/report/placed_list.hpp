#pragma once

#include <refrain/core/page.hpp>
#include <refrain/extract/document.hpp>
#include <refrain/html/tag_tree.hpp>

#include <string>
#include <vector>

namespace refrain::reporting {

/// A list of a result, traced back to the page that it came from.
struct PlacedList {
  const List* list = nullptr;
  /// Among the page's lists, from 1. It is 0 for one that ranking did not find, as a template's may be.
  std::size_t rank = 0;
  std::vector<ranking::Reason> reasons;          ///< Why it ranked there.
  std::vector<std::vector<html::NodeId>> nodes;  ///< For each record, the nodes that its XPaths lead to.

  /// Which of the style sheets' six colours it has.
  [[nodiscard]] std::size_t hue() const { return rank == 0 ? 0 : (rank - 1) % 6; }
};

/// One for each list of `page`, which must outlive them.
[[nodiscard]] std::vector<PlacedList> place_lists(const Document& document, const Page& page);

}  // namespace refrain::reporting
