#include "table_rows.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <charconv>

namespace refrain::records {
namespace {

using html::Attr;
using html::no_node;
using html::Tag;

// The first element child, among the first few, that shows text and is no caption.
NodeId first_part(const reading::PageView& view, NodeId parent) {
  int tries = 8;
  for (const NodeId child : view.tree().children(parent)) {
    if (view.texts(child) > 0 && view.tree().tag(child) != Tag::caption && !view.hides(child)) return child;
    if (--tries == 0) break;
  }
  return no_node;
}

std::size_t span_of(const html::TagTree& tree, NodeId cell, Attr direction) {
  const std::string_view value = ascii::trim(tree.attribute(cell, direction));
  std::size_t span = 1;
  std::from_chars(value.data(), value.data() + value.size(), span);
  return span == 0 && direction == Attr::rowspan ? ~std::size_t{0} : span;  // 0 reaches the end of the section.
}

}  // namespace

bool is_header_row(const reading::PageView& view, NodeId row) {
  const html::TagTree& tree = view.tree();
  if (tree.tag(row) != Tag::tr) return row + 1 < tree.end(row) && tree.attribute(row + 1, Attr::role) == "columnheader";
  if (tree.tag(tree.parent(row)) == Tag::thead) return true;
  bool header_cell = false;
  int cells_left = 32;  // It is asked for each row below, so a very wide row must not cost more.
  for (const NodeId cell : tree.children(row)) {
    if (cells_left-- == 0) break;
    if (tree.tag(cell) == Tag::td && (view.letters(cell) > 0 || view.has_image(cell))) return false;
    header_cell = header_cell || tree.tag(cell) == Tag::th;
  }
  return header_cell;
}

NodeId header_of(const reading::PageView& view, NodeId row) {
  const html::TagTree& tree = view.tree();
  if (tree.tag(row) != Tag::tr || tree.tag(tree.parent(row)) != Tag::tbody) return no_node;
  const NodeId section = first_part(view, tree.parent(tree.parent(row)));
  const NodeId first = section == no_node ? no_node : first_part(view, section);
  return first != no_node && is_header_row(view, first) ? first : no_node;
}

// The first cell often names the table's section ("East", "West"), so the last is compared.
bool headers_differ(const reading::PageView& view, NodeId a, NodeId b) {
  const NodeId first = header_of(view, a);
  const NodeId second = header_of(view, b);
  if (first == no_node || second == no_node || first == second || view.texts(first) < 2) return false;
  const auto last_label = [&](NodeId row) {
    NodeId node = view.tree().end(row) - 1;
    for (int tries = 32; view.texts(node) == 0 && tries > 0; --tries) --node;
    return view.text_hash(node);
  };
  return last_label(first) != last_label(second);
}

void fill_spanned_rows(const reading::PageView& view, const Shapes& shapes, std::span<Item> rows) {
  const html::TagTree& tree = view.tree();
  if (header_of(view, rows.front().begin) == no_node) return;
  const auto narrower = [&](const Item& a, const Item& b) { return shapes[a.shape].cells < shapes[b.shape].cells; };
  const ShapeId full = std::max_element(rows.begin(), rows.end(), narrower)->shape;
  std::size_t height = 0;  // Of the tallest cell that reaches this row, counted from it.
  for (Item& row : rows) {
    height -= height > 0;
    bool spanned = height > 0;
    for (const NodeId cell : tree.children(row.begin)) {
      // A cell with much in it that spans rows is layout: a post's author beside its heading and its body.
      if (tree.has(cell, Attr::rowspan) && view.texts(cell) <= 2)
        height = std::max(height, span_of(tree, cell, Attr::rowspan));
      // "Ferry | closed for winter" is a record, where a row whose first cell stretches is a caption or a total.
      const NodeId first = row.begin + 1;
      spanned = spanned || (tree.has(cell, Attr::colspan) && view.texts(first) > 0 &&
                            span_of(tree, first, Attr::colspan) <= 1 && span_of(tree, cell, Attr::colspan) > 1);
    }
    if (spanned || height > 1) row.shape = full;
  }
}

}  // namespace refrain::records
