#include "cells.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>
#include <unordered_map>

#include "grid.hpp"
#include "labels.hpp"
#include "matching.hpp"

namespace refrain::columns {
namespace {

// The grid of some rows, before it is known whether it means anything.
struct Placement {
  std::vector<CellColumn> columns;
  std::vector<bool> starts;  ///< For each column, whether some cell starts in it.
  bool lines_up = true;      ///< Whether all rows have their cells in the same places.
  bool inherits = false;     ///< Whether a cell reaches down from an earlier record.
};

Placement place_cells(Listing& listing, std::span<const Piece> rows, bool spread) {
  Placement placement;
  RowSweep sweep(listing);
  std::uint64_t first_pattern = 0;
  for (const Piece& row : rows) {
    const std::span<const NodeId> cells = sweep.cells_of(row.begin);
    while (placement.columns.size() < cells.size()) {
      placement.columns.push_back({.position = static_cast<std::uint32_t>(placement.columns.size())});
      placement.starts.push_back(false);
    }
    std::uint64_t pattern = 1;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const NodeId cell = cells[column];
      if (cell == no_node) continue;
      // A cell from an earlier row of the same record has been read there.
      if (cell < row.begin && cell >= listing.spans[row.record].begin) continue;
      const bool starts = column == 0 || cells[column - 1] != cell;
      if (starts) {
        pattern = mix(pattern, column + 2);
        placement.starts[column] = true;
        placement.inherits = placement.inherits || cell < row.begin;
      }
      const NodeId end = listing.tree.end(cell);
      if (end == cell + 1 && !listing.tree.has(cell, Attr::title) && !listing.shows(cell)) continue;
      if (!starts && !(spread && listing.view.texts(cell) <= 1)) continue;
      if (cell < row.begin || !starts) listing.spend_on_bytes(end - cell);
      placement.columns[column].cells.push_back({cell, end, row.record});
    }
    if (first_pattern == 0) first_pattern = pattern;
    placement.lines_up = placement.lines_up && pattern == first_pattern;
  }
  return placement;
}

// Class names that differ from cell to cell say more than positions do, as they hold where a cell is missing.
bool has_named_cells(const Listing& listing, NodeId row) {
  std::vector<std::uint32_t> keys;
  for (const NodeId cell : listing.tree.children(row)) {
    const std::uint32_t key = key_of(listing.view, cell);
    if (listing.view.classes(cell).empty() || keys.size() == 4 ||
        std::find(keys.begin(), keys.end(), key) != keys.end())
      return false;
    keys.push_back(key);
  }
  return keys.size() > 1;
}

std::size_t count_cells(Listing& listing, NodeId row) {
  RowSweep sweep(listing);
  const std::span<const NodeId> cells = sweep.cells_of(row);
  std::vector<NodeId> distinct(cells.begin(), cells.end());
  return static_cast<std::size_t>(std::unique(distinct.begin(), distinct.end()) - distinct.begin());
}

}  // namespace

std::vector<CellColumn> cut_into_cells(Listing& listing, std::span<const Piece> rows, bool top, bool forced) {
  std::vector<std::string> headers = find_headers(listing, rows[0].begin, listing.spans[rows[0].record].begin);
  // Of a record's several rows, the header is about those that have a cell for each name.
  if (!top && !headers.empty() && count_cells(listing, rows[0].begin) != headers.size()) headers.clear();
  Placement placement = place_cells(listing, rows, !headers.empty());
  const bool by_position = placement.inherits || (placement.lines_up && !has_named_cells(listing, rows[0].begin));
  if (headers.empty() && !forced && !by_position) return {};
  for (std::size_t column = 0; column < std::min(headers.size(), placement.columns.size()); ++column) {
    const bool own_header = column > 0 && headers[column] != headers[column - 1];
    placement.starts[column] = placement.starts[column] || (own_header && !placement.lines_up);
    placement.columns[column].header = headers[column];
  }
  std::erase_if(placement.columns, [&](const CellColumn& column) { return !placement.starts[column.position]; });
  return std::move(placement.columns);
}

std::vector<std::uint32_t> match_cells(std::span<const CellColumn> columns, std::span<const CellColumn> known) {
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> by_header;
  std::unordered_map<std::uint32_t, std::uint32_t> by_position;
  for (auto index = static_cast<std::uint32_t>(known.size()); index-- > 0;) {
    if (!known[index].header.empty()) by_header[label_hash(known[index].header)].push_back(index);
    by_position[known[index].position] = index;
  }
  std::vector<std::uint32_t> matches(columns.size(), unmatched);
  std::vector<bool> taken(known.size());
  std::size_t headed = 0;
  std::size_t in_place = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    headed += !columns[i].header.empty();
    const auto found = columns[i].header.empty() ? by_header.end() : by_header.find(label_hash(columns[i].header));
    if (found == by_header.end() || found->second.empty()) continue;
    matches[i] = found->second.back();
    found->second.pop_back();
    taken[matches[i]] = true;
    in_place += known[matches[i]].position == columns[i].position;
  }
  // Positions decide only where one side has no name, in a table that is otherwise the same.
  const bool nameless = headed == 0 || by_header.empty();
  if (!nameless && 2 * in_place < std::min(headed, by_header.size())) return matches;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto found = by_position.find(columns[i].position);
    if (matches[i] != unmatched || found == by_position.end() || taken[found->second]) continue;
    if (columns[i].header.empty() || known[found->second].header.empty()) matches[i] = found->second;
  }
  return matches;
}

}  // namespace refrain::columns
