#include "lead.hpp"

#include <algorithm>

namespace refrain::records {
namespace {

using html::no_node;
using html::Tag;

constexpr std::uint32_t fewest_texts_of_a_lead = 3;

bool is_table_part(Tag tag) { return tag == Tag::tr || tag == Tag::td; }

// An element shortly before the list that has many of the records' class names.
NodeId lead_by_classes(const reading::PageView& view, const Shapes& shapes, const Group& group, const Shape& model) {
  constexpr NodeId reach = 600;
  if (model.classes.size < 7.5F) return no_node;
  const html::TagTree& tree = view.tree();
  const NodeId first = group.records.front().begin;
  std::uint32_t fewest_letters = ~0U;
  for (const RecordSpan& record : group.records) fewest_letters = std::min(fewest_letters, view.letters(record.begin));

  NodeId lead = no_node;
  float best = 0.4F;
  for (NodeId node = first - std::min(first, reach); node < first; ++node) {
    if (tree.end(node) > first) continue;
    if (view.hides(node) || view.texts(node) < fewest_texts_of_a_lead || view.letters(node) < fewest_letters / 2) {
      node = tree.end(node) - 1;
      continue;
    }
    if (is_table_part(tree.tag(node)) || (view.has_control(node) && !view.has_control(model.example))) continue;
    const float likeness = overlap(model.classes, shapes[shapes.of(node)].classes).likeness();
    if (likeness <= best) continue;
    lead = node;
    best = likeness;
  }
  return lead;
}

bool has_linked_heading(const reading::PageView& view, NodeId root) {
  for (NodeId node = root; node < view.tree().end(root);) {
    const Tag tag = view.tree().tag(node);
    if (tag >= Tag::h1 && tag <= Tag::h6) return view.has_link(node);
    node = view.has_heading(node) ? node + 1 : view.tree().end(node);
  }
  return false;
}

// The sibling just before the list, if it has a linked heading as the records do, and about as much text.
NodeId lead_by_heading(const reading::PageView& view, NodeId first, NodeId typical) {
  const html::TagTree& tree = view.tree();
  if (tree.parent(first) == first - 1 || !has_linked_heading(view, typical)) return no_node;
  NodeId before = first - 1;
  while (tree.parent(before) != tree.parent(first)) before = tree.parent(before);
  const bool fits = view.texts(before) >= fewest_texts_of_a_lead && view.texts(before) < 2 * view.texts(typical);
  return fits && !view.hides(before) && has_linked_heading(view, before) ? before : no_node;
}

}  // namespace

void add_lead(const reading::PageView& view, const Shapes& shapes, Group& group) {
  const NodeId first = group.records.front().begin;
  const Shape& model = shapes[group.heads[group.heads.size() / 2]];
  if (view.texts(model.example) < fewest_texts_of_a_lead || is_table_part(model.tag)) return;
  NodeId lead = lead_by_classes(view, shapes, group, model);
  if (lead == no_node) lead = lead_by_heading(view, first, model.example);
  if (lead == no_node) return;
  group.records.insert(group.records.begin(), {.begin = lead, .end = view.tree().end(lead)});
  group.heads.insert(group.heads.begin(), shapes.of(lead));
}

}  // namespace refrain::records
