#pragma once

#include <vector>

#include "shapes.hpp"

namespace refrain::records {

/// What stands between two items.
enum class Gap : std::uint8_t {
  none,
  space,  ///< An empty line, row or block.
  rule,   ///< An `hr`.
};

/// One letter of a child sequence: a visible child, or inline children that are read as one line.
struct Item {
  NodeId begin = 0;
  NodeId end = 0;
  ShapeId shape = 0;
  Gap gap_before = Gap::none;
  repeats::Symbol letter = 0;  ///< Equal for similar items of one parent; set by LetterAssigner.
};

/// Replaces `items` with those of `parent`. Separators and hidden children are not items.
void read_items(const reading::PageView& view, Shapes& shapes, NodeId parent, std::vector<Item>& items);

}  // namespace refrain::records
