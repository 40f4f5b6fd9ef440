#pragma once

#include <refrain/html/tag_tree.hpp>

#include <cstdint>
#include <vector>

namespace refrain::locate {

using html::NodeId;

/// Where a node stands among its siblings. Numbers start at 1.
struct Place {
  std::uint32_t child = 0;    ///< Among elements. For text, that of the element before it.
  std::uint32_t of_type = 0;  ///< Among HTML elements of its name, or among text nodes. Unused for foreign elements.
  bool last_child = false;
  bool last_of_type = false;
};

/// The places of a tree's nodes. Each family of siblings is counted once, when one of them is first asked for.
class Places {
 public:
  explicit Places(const html::TagTree& tree) : tree_(tree), slots_(tree.size()) {}

  [[nodiscard]] Place of(NodeId node) {
    if (slots_[node] == 0) count_family(node);
    return places_[slots_[node] - 1];
  }

 private:
  void count_family(NodeId member);
  std::uint32_t& tally(NodeId node);

  const html::TagTree& tree_;
  std::vector<std::uint32_t> slots_;  // By node: one more than its index in `places_`, or 0.
  std::vector<Place> places_;
  std::vector<std::uint32_t> tallies_;  // All 0 between calls.
};

}  // namespace refrain::locate
