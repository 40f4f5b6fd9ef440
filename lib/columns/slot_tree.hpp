// The record template: a tree of slots, each with the pieces of all records that stand there.
#pragma once

#include "parts.hpp"

namespace refrain::columns {

struct Slot {
  std::uint32_t parent = 0;
  std::vector<std::uint32_t> children;  ///< In reading order.
  std::size_t first_piece = 0;
  std::uint32_t piece_count = 0;
  Part example;  ///< Its first part on this page, if it has any.

  // As in LayoutPart.
  std::string label;
  std::uint32_t position = 0;
  bool line = false;
  bool repeats = false;
  Cut cut = Cut::whole;

  bool joined = false;  ///< Whether some piece is a run of paragraphs.

  // What it has from its ancestors.
  std::uint32_t depth = 0;
  bool is_grid_cell = false;  ///< Whether it is a cell of a table, so that its label is a header.
  bool under_header = false;  ///< Whether it is all of a cell that has a header.
  bool is_fragment = false;   ///< Whether it was cut out of a line, so that separators may cling to it.
  bool in_list = false;       ///< Whether it or an ancestor repeats.
  bool in_heading = false;
  bool in_link = false;
  bool in_control = false;
};

struct SlotTree {
  std::vector<Slot> slots;  ///< The record itself is first, and each other comes after its parent.
  std::vector<Piece> pool;
  /// For each slot of the layout, the new slots elsewhere in the record that are the same element.
  std::vector<std::vector<std::uint32_t>> moved;
  std::size_t known = 0;  ///< How many of the slots came from a layout, and have the numbers of its parts.

  /// In record order.
  [[nodiscard]] std::span<const Piece> pieces(std::uint32_t slot) const {
    return std::span(pool).subspan(slots[slot].first_piece, slots[slot].piece_count);
  }
};

/// Matches the records top down, one slot at a time with all of its pieces in view, so that what is prose, a label or a
/// sub-list is decided by all records together. The tree starts as `known`, whose cuts are kept, and grows from there.
[[nodiscard]] SlotTree grow_slots(Listing& listing, std::span<const LayoutPart> known = {});

}  // namespace refrain::columns
