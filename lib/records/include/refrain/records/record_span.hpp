#pragma once

#include <refrain/html/tag_tree.hpp>

#include <cstdint>

namespace refrain::records {

using html::NodeId;

/// Where one record is in the tree: a run of siblings, less the replies that are nested in it.
/// The siblings are `begin`, `tree.end(begin)` and so on up to `end`. They can be text nodes too.
struct RecordSpan {
  NodeId begin = 0;
  NodeId end = 0;
  /// A run of siblings inside the record that holds other records of its list. Empty if there are none.
  NodeId replies_begin = 0;
  NodeId replies_end = 0;
  /// How many records of its list this one is nested in.
  std::uint32_t depth = 0;

  [[nodiscard]] bool in_replies(NodeId node) const { return node >= replies_begin && node < replies_end; }

  friend bool operator==(const RecordSpan&, const RecordSpan&) = default;
};

}  // namespace refrain::records
