// Divides rows by the positions of their cells.
#pragma once

#include "parts.hpp"

namespace refrain::columns {

struct CellColumn {
  std::uint32_t position = 0;
  std::string header;
  std::vector<Piece> cells;
};

/// The columns of `rows`, which are `tr` elements, as rendered. Unless `forced`, returns none for rows that only lay a
/// record out: those with no header, and whose cells do not line up or are a few with class names of their own.
/// `top` says that each row is a whole record.
[[nodiscard]] std::vector<CellColumn> cut_into_cells(Listing& listing, std::span<const Piece> rows, bool top,
                                                     bool forced);

/// For each of `columns`, the index of the same column in `known`, or `unmatched`. Headers decide where there are
/// any, so columns may come and go and change places.
[[nodiscard]] std::vector<std::uint32_t> match_cells(std::span<const CellColumn> columns,
                                                     std::span<const CellColumn> known);

}  // namespace refrain::columns
