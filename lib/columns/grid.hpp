// Table rows as a browser lays them out.
#pragma once

#include "listing.hpp"

namespace refrain::columns {

/// Places the cells of rows in columns, with `rowspan` and `colspan` as in the HTML standard's table model.
class RowSweep {
 public:
  explicit RowSweep(Listing& listing) : listing_(listing) {}

  /// For each column, the cell that covers it in `row`, or `no_node`. It lasts until the next call. Rows that are asked
  /// for in document order cost time linear in their table. Throws Error{too_many_cells} past the limit.
  std::span<const NodeId> cells_of(NodeId row);

 private:
  void lay_out(NodeId row);

  Listing& listing_;
  NodeId section_ = no_node;
  NodeId next_row_ = 0;
  std::size_t cells_seen_ = 0;
  std::vector<NodeId> cells_;
  std::vector<std::uint32_t> rows_left_;  ///< For each column, how many more rows its cell covers.
};

/// The names of the columns of the table that `row` is in, from the header rows above it; none if it has none.
/// Stacked headers are joined by spaces. Rows from `record_begin` on are headers only if marked up as such.
[[nodiscard]] std::vector<std::string> find_headers(Listing& listing, NodeId row, NodeId record_begin);

/// The same for a table that is made of `div`s or the like, where `row` has `width` cells: the names are the cells of a
/// header row that stands just before it, or before its container.
[[nodiscard]] std::vector<std::string> find_loose_headers(Listing& listing, NodeId row, std::size_t width);

}  // namespace refrain::columns
