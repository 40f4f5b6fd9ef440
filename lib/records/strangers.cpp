#include "strangers.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>

#include "misfits.hpp"
#include "table_rows.hpp"

namespace refrain::records {
namespace {

using html::Tag;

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
    return ascii::ifind(tree.attribute(node, html::Attr::class_), "head") != std::string_view::npos;
  };
  return named(row) || (row + 1 < tree.end(row) && named(row + 1));
}

// How a row's texts read as names of columns: +1 if half are the usual words, -1 if one is like "unknown" or "n/a".
int wording_of(const reading::PageView& view, NodeId row) {
  static constexpr std::array usual{"name",   "title",  "date", "price",    "description", "type", "status", "id",
                                    "author", "number", "item", "category", "country",     "city", "year",   "size"};
  const html::TagTree& tree = view.tree();
  std::uint32_t names = 0;
  bool capitals = false;
  for (NodeId node = row; node < tree.end(row); ++node) {
    if (!tree.is_text(node) || view.texts(node) == 0) continue;
    const std::string_view text = ascii::trim(tree.text(node));
    if (capitals && names == 0 && ascii::is_lower(text.front())) return -1;
    capitals = capitals || ascii::is_upper(text.front());
    names += std::any_of(usual.begin(), usual.end(), [&](const char* word) { return ascii::iequals(text, word); });
  }
  return names >= 2 && names * 2 >= view.texts(row) ? 1 : 0;
}

// A header that is not marked up as one is a row of short labels that lacks what all the other rows have (figures,
// links) or has what they lack (bold type).
bool looks_like_header(const reading::PageView& view, const RecordSpan& row, std::span<const RecordSpan> others) {
  const html::TagTree& tree = view.tree();
  const NodeId node = row.begin;
  if (tree.end(node) != row.end || view.texts(node) < 2 || view.letters(node) > 25 * view.texts(node)) return false;
  const auto all_others = [&](auto holds) { return std::all_of(others.begin(), others.end(), holds); };

  const int signs =
      wording_of(view, node) +
      (!view.has_digit(node) && all_others([&](const RecordSpan& r) { return view.has_digit(r.begin); })) +
      (!view.has_link(node) && all_others([&](const RecordSpan& r) { return view.has_link(r.begin); })) +
      2 * (all_bold(view, row) && all_others([&](const RecordSpan& r) { return !all_bold(view, r); })) +
      2 * (named_as_header(tree, node) &&
           all_others([&](const RecordSpan& r) { return !named_as_header(tree, r.begin); }));
  return signs >= (tree.tag(node) == Tag::tr && others.size() >= 2 ? 1 : 2);
}

template <typename Predicate>
void drop_if(Group& group, Predicate is_stranger) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < group.records.size(); ++i) {
    if (is_stranger(group.records[i].begin, group.heads[i])) continue;
    group.records[kept] = group.records[i];
    group.heads[kept++] = group.heads[i];
  }
  group.records.resize(kept);
  group.heads.resize(kept);
}

void drop_headers(const reading::PageView& view, Group& group) {
  const html::TagTree& tree = view.tree();
  const auto marked = [&](const RecordSpan& row) { return is_header_row(view, row.begin); };
  // In a table of `th` alone, they are no headers.
  const bool marks_tell = !group.composite && !std::all_of(group.records.begin(), group.records.end(), marked);
  drop_if(group, [&](NodeId row, ShapeId) {
    const Tag section = tree.tag(tree.parent(row));
    return section == Tag::thead || section == Tag::tfoot || (marks_tell && is_header_row(view, row));
  });
  if (group.records.size() < 3) return;
  const auto named = [&](const RecordSpan& row) {
    return tree.tag(row.begin) == Tag::tr && named_as_header(tree, row.begin);
  };
  const std::size_t middle = group.records.size() / 2;
  if (!group.composite && named(group.records.front()) &&
      !(named(group.records[middle]) && named(group.records[middle + 1]))) {
    drop_if(group, [&](NodeId row, ShapeId) { return named_as_header(tree, row); });
    return;
  }

  // Long tables say their header again.
  const std::uint32_t first_text = view.text_hash(group.records.front().begin);
  std::vector<RecordSpan> others;
  for (std::size_t i = 1; i < group.records.size() && others.size() < 10; ++i) {
    if (view.text_hash(group.records[i].begin) != first_text) others.push_back(group.records[i]);
  }
  if (others.empty() || !looks_like_header(view, group.records.front(), others)) return;
  drop_if(group, [&](NodeId row, ShapeId) { return view.text_hash(row) == first_text; });
}

// A row with half the usual cells, which span the rest, is a caption or a total.
void drop_captions(const reading::PageView& view, const Shapes& shapes, Group& group) {
  const html::TagTree& tree = view.tree();
  if (group.composite || tree.tag(group.records.front().begin) != Tag::tr) return;
  std::vector<std::uint32_t> widths;
  widths.reserve(group.heads.size());
  for (const ShapeId shape : group.heads) widths.push_back(shapes[shape].cells);
  const auto middle = widths.begin() + static_cast<std::ptrdiff_t>(widths.size() / 2);
  std::nth_element(widths.begin(), middle, widths.end());
  const std::uint32_t usual = *middle;
  if (usual < 3) return;
  drop_if(group, [&](NodeId row, ShapeId shape) {
    const auto cells = tree.children(row);
    return shapes[shape].cells * 2 <= usual &&
           std::any_of(cells.begin(), cells.end(), [&](NodeId cell) { return tree.has(cell, html::Attr::colspan); });
  });
}

void drop_misfits(const reading::PageView& view, const Shapes& shapes, Group& group) {
  const std::vector<NodeId> misfits = find_misfits(view, shapes, group);
  if (misfits.empty() || misfits.size() * 3 > group.records.size() + 1) return;
  drop_if(group, [&](NodeId node, ShapeId) { return std::binary_search(misfits.begin(), misfits.end(), node); });
}

}  // namespace

void drop_strangers(const reading::PageView& view, const Shapes& shapes, Group& group) {
  drop_captions(view, shapes, group);
  drop_headers(view, group);
  drop_misfits(view, shapes, group);
}

}  // namespace refrain::records
