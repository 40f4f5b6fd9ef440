// What a table's own markup says about its rows.
#pragma once

#include <span>

#include "items.hpp"

namespace refrain::records {

/// Whether `row` is a `tr` in `thead` or one of `th` alone, or an ARIA row of column headers.
[[nodiscard]] bool is_header_row(const reading::PageView& view, NodeId row);

/// The first row of the table that `row` is in, if that is a header row; otherwise `no_node`.
[[nodiscard]] NodeId header_of(const reading::PageView& view, NodeId row);

/// Whether the rows are in tables whose headers name different columns.
[[nodiscard]] bool headers_differ(const reading::PageView& view, NodeId a, NodeId b);

/// In a table of data, a row that is short because of `rowspan` or `colspan` is as wide as any once it is rendered.
/// Gives each such item the shape of a full row.
void fill_spanned_rows(const reading::PageView& view, const Shapes& shapes, std::span<Item> rows);

}  // namespace refrain::records
