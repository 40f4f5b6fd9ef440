#include <refrain/records/candidates.hpp>

#include <algorithm>
#include <array>

#include "cutting.hpp"
#include "kin.hpp"
#include "lead.hpp"
#include "reducer.hpp"
#include "strangers.hpp"
#include "table_rows.hpp"

namespace refrain::records {
namespace {

using html::Tag;

constexpr std::size_t most_candidates = 200;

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

Group group_of_one(const reading::PageView& view, const Shapes& shapes, NodeId node) {
  return {.records = {{.begin = node, .end = view.tree().end(node)}},
          .heads = {shapes.of(node)},
          .letters = view.letters(node),
          .parent = view.tree().parent(node)};
}

std::vector<Group> find_groups(const reading::PageView& view, Shapes& shapes, const Options& options) {
  const html::TagTree& tree = view.tree();
  std::vector<Group> groups;
  std::vector<Item> items;
  Reducer reducer(view, shapes, options);
  Cutter cutter(view, groups);
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Tag tag = tree.tag(node);
    if (tag == Tag::head || tag == Tag::svg || tag == Tag::select || tag == Tag::noscript || tag == Tag::datalist) {
      node = tree.end(node) - 1;
    } else if (may_hold_list(view, node)) {
      read_items(view, shapes, node, items);
      if (tag == Tag::tbody && !items.empty()) {
        fill_spanned_rows(view, shapes, items);
        // Under a header, even one row is a list.
        const NodeId header = header_of(view, items.back().begin);
        if (header != html::no_node && view.texts(header) >= 2 && items.size() == (header > node ? 2U : 1U)) {
          groups.push_back(group_of_one(view, shapes, items.back().begin));
        }
      }
      if (items.size() < 2) continue;
      const Reduced& reduced = reducer.reduce(items);
      if (!reduced.units.empty()) cutter.begin(items, reduced.alphabet);
      for (const Unit& unit : reduced.units) cutter.cut(unit);
    }
  }
  return groups;
}

float mean_likeness(const html::TagTree& tree, const Shapes& shapes, std::span<const RecordSpan> records) {
  const auto whole = [&](const RecordSpan& record) {
    FeatureSet paths;
    FeatureSet classes;
    for (const NodeId node : tree.siblings(record.begin, record.end)) {
      paths |= shapes[shapes.of(node)].paths.set;
      classes |= shapes[shapes.of(node)].classes.set;
    }
    return Shape{.paths = SizedSet(paths), .classes = SizedSet(classes)};
  };
  const std::size_t pairs = std::min<std::size_t>(records.size() - 1, 8);
  if (pairs == 0) return 1;
  float sum = 0;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    const std::size_t i = pairs == 1 ? 0 : pair * (records.size() - 2) / (pairs - 1);
    const Shape first = whole(records[i]);
    const Shape second = whole(records[i + 1]);
    sum += (overlap(first.paths, second.paths) + overlap(first.classes, second.classes)).likeness();
  }
  return sum / static_cast<float>(pairs);
}

bool is_element(const html::TagTree& tree, const RecordSpan& record) {
  return !tree.is_text(record.begin) && tree.end(record.begin) == record.end;
}

// Moves into `group` the records of the groups in `rest` that continue it.
void join_composites(const KinFinder& kin, Group& group, std::span<Group> rest) {
  const std::size_t own = group.records.size();
  std::vector<NodeId> parents;
  for (Group& other : rest.first(std::min(rest.size(), most_candidates * 4))) {
    if (other.records.empty() || other.composite != group.composite || !kin.same_list(group, other)) continue;
    if (std::find(parents.begin(), parents.end(), other.parent) != parents.end()) continue;
    parents.push_back(other.parent);
    group.records.insert(group.records.end(), other.records.begin(), other.records.end());
    group.heads.insert(group.heads.end(), other.heads.begin(), other.heads.end());
    other.records.clear();
  }
  if (group.records.size() == own) return;
  std::sort(group.records.begin(), group.records.end(),
            [](const RecordSpan& a, const RecordSpan& b) { return a.begin < b.begin; });
}

}  // namespace

std::vector<Candidate> find_candidates(const reading::PageView& view, const Options& options) {
  const html::TagTree& tree = view.tree();
  Shapes shapes(view, options.exact);
  std::vector<Group> groups = find_groups(view, shapes, options);
  KinFinder kin(view, shapes);
  if (!options.exact) {
    for (const NodeId root : kin.find_chains()) groups.push_back(group_of_one(view, shapes, root));
  }
  std::stable_sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) { return a.letters > b.letters; });

  std::vector<bool> taken(tree.size());  // Elements that are records of a candidate already.
  std::vector<Candidate> candidates;
  for (std::size_t i = 0; i < groups.size() && candidates.size() < most_candidates; ++i) {
    Group& group = groups[i];
    if (group.records.empty()) continue;
    const auto single = [&](const RecordSpan& record) { return is_element(tree, record); };
    if (std::all_of(group.records.begin(), group.records.end(), single)) {
      const auto known = [&](const RecordSpan& record) { return taken[record.begin]; };
      if (std::all_of(group.records.begin(), group.records.end(), known)) continue;
      drop_strangers(view, shapes, group);
      if (!options.exact && !group.records.empty()) {
        if (kin.widen(group)) drop_strangers(view, shapes, group);
        if (!group.records.empty()) add_lead(view, shapes, group);
      }
      for (const RecordSpan& record : group.records) taken[record.begin] = group.records.size() > 1;
    } else if (!options.exact) {
      join_composites(kin, group, std::span(groups).subspan(i + 1));
      drop_strangers(view, shapes, group);
    }
    const auto same = [&](const Candidate& other) { return other.records == group.records; };
    if (group.records.empty() || std::any_of(candidates.begin(), candidates.end(), same)) continue;
    const bool headed = header_of(view, group.records.front().begin) != html::no_node;
    if (group.records.size() == 1 && !headed) continue;
    const float likeness = mean_likeness(tree, shapes, group.records);
    candidates.push_back({std::move(group.records), likeness, headed});
  }
  return candidates;
}

}  // namespace refrain::records
