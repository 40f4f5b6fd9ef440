#include "header_rows.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

namespace refrain::records {
namespace {

using html::Tag;

bool marked_as_header(const reading::PageView& view, NodeId row) {
  const html::TagTree& tree = view.tree();
  if (tree.tag(row) != Tag::tr) return false;
  const Tag section = tree.tag(tree.parent(row));
  if (section == Tag::thead || section == Tag::tfoot) return true;
  bool header_cell = false;
  for (const NodeId cell : tree.children(row)) {
    if (tree.tag(cell) == Tag::td && (view.letters(cell) > 0 || view.has_image(cell))) return false;
    header_cell = header_cell || tree.tag(cell) == Tag::th;
  }
  return header_cell;
}

bool all_bold(const reading::PageView& view, const RecordSpan& row) {
  const html::TagTree& tree = view.tree();
  for (NodeId node = row.begin; node < row.end;) {
    const Tag tag = tree.tag(node);
    const bool bold = tag == Tag::b || tag == Tag::strong || tag == Tag::th || (tag >= Tag::h1 && tag <= Tag::h6);
    if (tag == Tag::text && view.texts(node) > 0) return false;
    node = bold || view.hides(node) ? tree.end(node) : node + 1;
  }
  return true;
}

bool named_as_header(const html::TagTree& tree, NodeId row) {
  const auto named = [&](NodeId node) {
    return ascii::ifind(tree.attribute(node, html::Attr::class_), "head") != std::string_view::npos ||
           tree.attribute(node, html::Attr::role) == "columnheader";
  };
  return named(row) || (row + 1 < tree.end(row) && named(row + 1));
}

// A header that is not marked up as one is a row of short labels that lacks what all the other rows have (figures,
// links) or has what they lack (bold type).
bool looks_like_header(const reading::PageView& view, const RecordSpan& row, std::span<const RecordSpan> others) {
  const html::TagTree& tree = view.tree();
  const NodeId node = row.begin;
  if (tree.end(node) != row.end || view.texts(node) < 2 || view.letters(node) > 25 * view.texts(node)) return false;
  others = others.first(std::min<std::size_t>(others.size(), 10));
  const auto all_others = [&](auto holds) { return std::all_of(others.begin(), others.end(), holds); };

  const int signs =
      (!view.has_digit(node) && all_others([&](const RecordSpan& r) { return view.has_digit(r.begin); })) +
      (!view.has_link(node) && all_others([&](const RecordSpan& r) { return view.has_link(r.begin); })) +
      2 * (all_bold(view, row) && all_others([&](const RecordSpan& r) { return !all_bold(view, r); })) +
      2 * (named_as_header(tree, node) &&
           all_others([&](const RecordSpan& r) { return !named_as_header(tree, r.begin); }));
  return signs >= (tree.tag(node) == Tag::tr && others.size() >= 2 ? 1 : 2);
}

}  // namespace

void drop_header_rows(const reading::PageView& view, Group& group) {
  std::vector<RecordSpan>& records = group.records;
  const auto marked = [&](const RecordSpan& row) { return marked_as_header(view, row.begin); };
  // In a table of `th` alone, they are no headers.
  const bool marks_tell = !group.composite && !std::all_of(records.begin(), records.end(), marked);
  std::uint32_t header_text = 0;  // Long tables say their header again.
  if (records.size() > 2 && looks_like_header(view, records.front(), std::span(records).subspan(1))) {
    header_text = view.text_hash(records.front().begin);
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const bool repeats_header = header_text != 0 && view.text_hash(records[i].begin) == header_text;
    const bool in_head = view.tree().tag(view.tree().parent(records[i].begin)) == Tag::thead;
    if (repeats_header || in_head || (marks_tell && marked(records[i]))) continue;
    records[kept] = records[i];
    group.heads[kept++] = group.heads[i];
  }
  records.resize(kept);
  group.heads.resize(kept);
}

}  // namespace refrain::records
