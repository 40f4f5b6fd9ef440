#include "groups.hpp"

#include "cutting.hpp"
#include "table_rows.hpp"

namespace refrain::records {
namespace {

using html::Tag;

constexpr bool holds_no_records(Tag tag) {
  return tag == Tag::head || tag == Tag::svg || tag == Tag::select || tag == Tag::noscript || tag == Tag::datalist;
}

// Whether the node's children are worth reducing.
bool may_hold_list(const reading::PageView& view, NodeId node) {
  const html::TagTree& tree = view.tree();
  if (tree.tag(node) == Tag::tbody) return true;
  if (tree.end(node) == node + 1 || tree.end(node + 1) == tree.end(node)) return false;
  if (view.texts(node) < 2 && !view.has_image(node)) return false;
  if (tree.tag(node) != Tag::tr) return true;
  // Cells are a row's fields, unless each has several things in it, as in a grid of products.
  std::uint32_t full = 0;
  for (const NodeId cell : tree.children(node)) full += view.texts(cell) + view.has_image(cell) >= 2;
  return full >= 2;
}

// Under a header, even one row is a list.
bool has_lone_row(const reading::PageView& view, NodeId section, std::span<const Item> rows) {
  const NodeId header = header_of(view, rows.back().begin);
  return header != html::no_node && view.texts(header) >= 2 && rows.size() == (header > section ? 2U : 1U);
}

}  // namespace

Group group_of_one(const reading::PageView& view, const Shapes& shapes, NodeId element) {
  return {.records = {{.begin = element, .end = view.tree().end(element)}},
          .heads = {shapes.of(element)},
          .letters = view.letters(element),
          .parent = view.tree().parent(element)};
}

std::vector<Group> find_groups(const reading::PageView& view, Shapes& shapes, const Options& options) {
  const html::TagTree& tree = view.tree();
  std::vector<Group> groups;
  std::vector<Item> items;
  Reducer reducer(view, shapes, options);
  Cutter cutter(view, groups);
  for (NodeId node = 0; node < tree.size(); node = holds_no_records(tree.tag(node)) ? tree.end(node) : node + 1) {
    if (holds_no_records(tree.tag(node)) || !may_hold_list(view, node)) continue;
    read_items(view, shapes, node, items);
    if (tree.tag(node) == Tag::tbody && !items.empty() && !options.exact) {
      fill_spanned_rows(view, shapes, items);
      if (has_lone_row(view, node, items)) groups.push_back(group_of_one(view, shapes, items.back().begin));
    }
    if (items.size() < 2) continue;
    const Reduced& reduced = reducer.reduce(items);
    if (!reduced.units.empty()) cutter.begin(items, reduced.alphabet);
    for (const Unit& unit : reduced.units) cutter.cut(unit);
  }
  return groups;
}

}  // namespace refrain::records
