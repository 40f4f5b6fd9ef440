#pragma once

#include "condition.hpp"
#include "name_census.hpp"
#include "places.hpp"
#include "siblings.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace refrain::locate {

/// The outcome of a search: one of the two is empty, and both are if the search gave up.
struct Found {
  std::vector<std::string> selectors;  ///< Together they match the targets and nothing else.
  std::vector<Elements> parts;         ///< The targets have no selector in common: search for these parts instead.
};

/// Looks for readable selectors. A search may read the whole page, so to stay linear on a page with thousands of lists
/// all searches share an allowance of steps, and give up once it is spent. Real pages stay far below it.
class SelectorSearch {
 public:
  SelectorSearch(const html::TagTree& tree, Places& places);

  /// `targets` are elements in document order, at least one.
  [[nodiscard]] Found find(const Elements& targets);

 private:
  /// An ancestor of all targets, with a selector that matches it alone.
  struct Anchor {
    NodeId node = 0;
    std::string css;  // Empty for the root.
  };
  class Climb;

  [[nodiscard]] Anchor find_anchor(const Elements& targets);
  [[nodiscard]] std::string unique_name(NodeId element);

  const html::TagTree& tree_;
  Places& places_;
  NameCensus census_;
  std::int64_t allowance_;
};

}  // namespace refrain::locate
