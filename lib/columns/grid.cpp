#include "grid.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

#include "looks.hpp"
#include "punctuation.hpp"

namespace refrain::columns {
namespace {

constexpr std::uint32_t widest_span = 1000;
constexpr std::uint32_t tallest_span = 65534;
constexpr std::size_t most_header_rows = 12;

// An attribute as a non-negative integer, parsed as browsers do; 1 if it is none.
std::uint32_t span_of(const html::TagTree& tree, NodeId cell, Attr attribute, std::uint32_t most) {
  std::string_view text = ascii::trim(tree.attribute(cell, attribute));
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || !ascii::is_digit(text.front())) return 1;
  std::uint32_t value = 0;
  for (std::size_t at = 0; at < text.size() && ascii::is_digit(text[at]); ++at) {
    value = std::min(value * 10 + static_cast<std::uint32_t>(text[at] - '0'), most);
  }
  return value;
}

enum class RowKind { other, caption, plain_header, marked_header };

RowKind kind_of_row(Listing& listing, NodeId row) {
  const html::TagTree& tree = listing.tree;
  std::size_t cells = 0, named = 0, marked = 0, unlike_names = 0;
  for (const NodeId cell : tree.children(row)) {
    if (!is_cell(tree.tag(cell)) || listing.view.hides(cell)) continue;
    ++cells;
    if (listing.view.letters(cell) == 0) continue;
    ++named;
    marked += tree.tag(cell) == Tag::th;
    unlike_names += listing.view.letters(cell) > longest_label || listing.view.has_control(cell) ||
                    is_figure(look_of(listing.view.text(cell)));
  }
  if (named == 0) return RowKind::other;
  if (cells == 1 && tree.has(row + 1, Attr::colspan)) return RowKind::caption;
  if (marked == named) return RowKind::marked_header;
  if (tree.tag(tree.parent(row)) == Tag::thead)
    return listing.view.has_control(row) && unlike_names > 0 ? RowKind::other : RowKind::marked_header;
  return unlike_names == 0 && named >= 2 && 2 * named >= cells ? RowKind::plain_header : RowKind::other;
}

// The first few visible rows of `table`, up to `end`.
std::vector<NodeId> rows_before(const Listing& listing, NodeId table, NodeId end) {
  const html::TagTree& tree = listing.tree;
  std::vector<NodeId> rows;
  for (const NodeId section : tree.children(table)) {
    if (section >= end) break;
    if (tree.tag(section) == Tag::tfoot) continue;
    for (const NodeId row : tree.children(section)) {
      if (row >= end || rows.size() == most_header_rows) return rows;
      if (tree.tag(row) == Tag::tr && !listing.view.hides(row)) rows.push_back(row);
    }
  }
  return rows;
}

bool spans_cells(const html::TagTree& tree, NodeId row) {
  for (const NodeId cell : tree.children(row)) {
    if (tree.has(cell, Attr::colspan) || tree.has(cell, Attr::rowspan)) return true;
  }
  return false;
}

// The lowest header row, and the rows on top of it that group its columns.
std::vector<NodeId> header_rows(Listing& listing, std::span<const NodeId> rows, NodeId record_begin) {
  std::vector<NodeId> stack;
  bool marked = false;
  bool adjoins = false;
  for (const NodeId row : rows) {
    const RowKind kind = kind_of_row(listing, row);
    const bool groups = adjoins && spans_cells(listing.tree, stack.back());
    adjoins =
        kind == RowKind::marked_header || (kind == RowKind::plain_header && row < record_begin && (groups || !marked));
    if (!adjoins) continue;
    const bool stacks = groups || (marked && listing.tree.end(stack.back()) == row);
    // Of two plain rows that do not stack, the second is more likely a row of data.
    if (!stacks && kind == RowKind::plain_header && !stack.empty()) continue;
    if (!stacks) stack.clear();
    stack.push_back(row);
    marked = kind == RowKind::marked_header;
  }
  return stack;
}

std::string header_text(const Listing& listing, NodeId cell) {
  const html::TagTree& tree = listing.tree;
  std::string text = listing.view.text(cell);
  for (NodeId node = cell; text.empty() && node < std::min(tree.end(cell), cell + 4); ++node) {
    text = ascii::trim(tree.attribute(node, tree.tag(node) == Tag::img ? Attr::alt : Attr::title));
  }
  for (const std::string_view arrow : {"▲", "▼", "↑", "↓", "▴", "▾", "⇅", "↕"}) {
    if (text.ends_with(arrow)) text.resize(text.size() - arrow.size());
  }
  return std::string(trim_separators(ascii::trim(text)));
}

// A table whose body scrolls has its header in another table just before it.
NodeId header_table_before(const Listing& listing, NodeId table) {
  const html::TagTree& tree = listing.tree;
  for (NodeId node = table; node-- > 0 && table - node < 200;) {
    if (tree.tag(node) == Tag::td && tree.end(node) <= table && listing.view.letters(node) > 0) break;
    if (tree.tag(node) == Tag::table) return tree.end(node) <= table ? node : no_node;
  }
  return no_node;
}

// The nearest earlier sibling that shows text, or `no_node`.
NodeId shown_before(const Listing& listing, NodeId node) {
  NodeId found = no_node;
  for (const NodeId sibling : listing.tree.siblings(listing.tree.parent(node) + 1, node)) {
    if (listing.view.letters(sibling) > 0 && !listing.view.hides(sibling)) found = sibling;
  }
  return found;
}

bool is_called_header(const html::TagTree& tree, NodeId node) {
  return ascii::ifind(tree.attribute(node, Attr::class_), "head") != std::string_view::npos ||
         tree.attribute(node, Attr::role) == "columnheader";
}

}  // namespace

std::vector<std::string> find_loose_headers(Listing& listing, NodeId row, std::size_t width) {
  const html::TagTree& tree = listing.tree;
  if (row == 0 || tree.parent(row) == 0) return {};
  NodeId header = shown_before(listing, row);
  if (header == no_node) header = shown_before(listing, tree.parent(row));
  if (header == no_node || listing.view.has_digit(header) || listing.view.texts(header) > 2 * width) return {};
  bool called = is_called_header(tree, header);
  while (header + 1 < tree.end(header) && tree.end(header + 1) == tree.end(header)) ++header;
  std::vector<std::string> names;
  for (const NodeId cell : tree.children(header)) {
    if (listing.view.hides(cell)) continue;
    const bool heads_section =
        is_heading(tree.tag(cell)) || (tree.end(cell) > cell + 1 && is_heading(tree.tag(cell + 1)));
    if (tree.is_text(cell) || heads_section || listing.view.letters(cell) > longest_label || names.size() == width)
      return {};
    called = called || is_called_header(tree, cell);
    names.push_back(header_text(listing, cell));
  }
  const auto named = static_cast<std::size_t>(
      std::count_if(names.begin(), names.end(), [](const std::string& name) { return !name.empty(); }));
  const bool fits =
      names.size() == width && named >= 2 && 2 * named > width && tree.tag(header + 1) == tree.tag(row + 1);
  return fits && called ? names : std::vector<std::string>();
}

std::span<const NodeId> RowSweep::cells_of(NodeId row) {
  const html::TagTree& tree = listing_.tree;
  if (tree.parent(row) != section_ || row < next_row_) {
    section_ = tree.parent(row);
    next_row_ = section_ + 1;
    cells_.clear();
    rows_left_.clear();
  }
  for (; next_row_ <= row; next_row_ = tree.end(next_row_)) {
    listing_.spend(1);
    if (next_row_ == row || (tree.tag(next_row_) == Tag::tr && !listing_.view.hides(next_row_))) lay_out(next_row_);
  }
  return cells_;
}

void RowSweep::lay_out(NodeId row) {
  const html::TagTree& tree = listing_.tree;
  for (std::size_t column = 0; column < cells_.size(); ++column) {
    if (rows_left_[column] == 0) {
      cells_[column] = no_node;
    } else {
      --rows_left_[column];
    }
  }
  std::size_t column = 0;
  for (const NodeId cell : tree.children(row)) {
    if (!is_cell(tree.tag(cell)) || listing_.view.hides(cell)) continue;
    while (column < cells_.size() && cells_[column] != no_node) ++column;
    const bool spans = tree.has(cell, Attr::colspan) || tree.has(cell, Attr::rowspan);
    const std::size_t end = column + (spans ? std::max(span_of(tree, cell, Attr::colspan, widest_span), 1U) : 1);
    const std::uint32_t height = spans ? span_of(tree, cell, Attr::rowspan, tallest_span) : 1;
    if (end > cells_.size()) {
      listing_.check_cells(cells_seen_ + end);
      cells_.resize(end, no_node);
      rows_left_.resize(end);
    }
    for (; column < end; ++column) {
      cells_[column] = cell;
      rows_left_[column] = height - 1;  // A height of 0 wraps round, and rightly covers the rest of the section.
    }
  }
  while (!cells_.empty() && cells_.back() == no_node) cells_.pop_back();
  rows_left_.resize(cells_.size());
  listing_.check_cells(cells_seen_ += cells_.size());
  listing_.spend(cells_.size());
}

std::vector<std::string> find_headers(Listing& listing, NodeId row, NodeId record_begin) {
  const html::TagTree& tree = listing.tree;
  const NodeId table = tree.parent(tree.parent(row));
  if (table == no_node || tree.tag(table) != Tag::table) return {};
  std::vector<NodeId> rows = rows_before(listing, table, row);
  if (const NodeId other = rows.empty() && table < record_begin ? header_table_before(listing, table) : no_node;
      other != no_node) {
    rows = rows_before(listing, other, table);
  }
  std::vector<std::string> names;
  std::vector<NodeId> last_cells;
  RowSweep sweep(listing);
  for (const NodeId header : header_rows(listing, rows, record_begin)) {
    const std::span<const NodeId> cells = sweep.cells_of(header);
    names.resize(std::max(names.size(), cells.size()));
    last_cells.resize(names.size(), no_node);
    std::string text;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const NodeId cell = cells[column];
      if (cell == no_node || cell == last_cells[column]) continue;
      if (column == 0 || cell != last_cells[column - 1]) text = header_text(listing, cell);
      last_cells[column] = cell;
      if (text.empty() || text == names[column]) continue;
      listing.spend_on_bytes(text.size());
      names[column] += names[column].empty() ? text : " " + text;
    }
  }
  return names;
}

}  // namespace refrain::columns
