// Reads values out of slots.
#pragma once

#include "slot_tree.hpp"

namespace refrain::columns {

/// One string of one record. A column's cells are in record order; a sub-list has several for a record.
struct Cell {
  std::size_t begin = 0;
  std::uint32_t length = 0;
  std::uint32_t record = 0;
};
using Cells = std::vector<Cell>;

/// Holds the characters of all cells. Links and images are as the page writes them, not yet resolved.
class Values {
 public:
  Values(Listing& listing, const SlotTree& tree) : listing_(listing), tree_(tree) {}

  /// A view that lasts until the next `read`.
  [[nodiscard]] std::string_view operator[](const Cell& cell) const { return {text_.data() + cell.begin, cell.length}; }

  /// The slot's values that are not empty.
  [[nodiscard]] Cells read(std::uint32_t slot, Reading reading);
  /// `cell` narrowed to `part`, which is a view into its text.
  [[nodiscard]] Cell narrow(const Cell& cell, std::string_view part) const {
    return {static_cast<std::size_t>(part.data() - text_.data()), static_cast<std::uint32_t>(part.size()), cell.record};
  }

 private:
  [[nodiscard]] bool repeats_first(const Piece& piece, const Piece& first, const Cell& cell) const;
  [[nodiscard]] std::string_view attribute_of(const Slot& slot, const Piece& piece, Reading reading) const;

  Listing& listing_;
  const SlotTree& tree_;
  std::string text_;
};

/// Adds to `cells` those of `others` whose records have none.
void fill_gaps(Cells& cells, const Cells& others);

}  // namespace refrain::columns
