#include "kin.hpp"

#include <refrain/core/hash.hpp>
#include <refrain/records/threads.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "letters.hpp"

namespace refrain::records {

using html::no_node;
using html::Tag;

namespace {

bool has_linked_heading(const reading::PageView& view, NodeId root) {
  for (NodeId node = root; node < view.tree().end(root);) {
    const Tag tag = view.tree().tag(node);
    if (tag >= Tag::h1 && tag <= Tag::h6) return view.has_link(node);
    node = view.has_heading(node) ? node + 1 : view.tree().end(node);
  }
  return false;
}

}  // namespace

KinFinder::KinFinder(const reading::PageView& view, const Shapes& shapes)
    : view_(&view), shapes_(&shapes), verdicts_(shapes.size()) {
  const html::TagTree& tree = view.tree();
  place_.resize(tree.size());
  concealed_.resize(tree.size());
  next_of_tag_.resize(tree.size(), no_node);
  for (NodeId node = 1; node < tree.size(); ++node) {
    const NodeId parent = tree.parent(node);
    place_[node] =
        static_cast<std::uint32_t>(mix(place_[parent] + 1, static_cast<std::uint64_t>(tree.tag(node)) << 32));
    concealed_[node] = view.hides(node) || concealed_[parent];
  }
  for (NodeId node = tree.size(); node-- > 1;) {
    if (tree.is_text(node) || view.hides(node) || (view.texts(node) == 0 && !view.has_image(node))) continue;
    const auto tag = static_cast<std::size_t>(tree.tag(node));
    if (tag >= first_of_tag_.size()) first_of_tag_.resize(tag + 1, no_node);
    next_of_tag_[node] = std::exchange(first_of_tag_[tag], node);
  }
}

// A shape with so much to it that its like, anywhere on the page, came from the same template.
bool KinFinder::distinctive(ShapeId shape) const {
  const Shape& described = (*shapes_)[shape];
  const float classes = described.classes.size();
  return classes > 2.5F && described.paths.size() + classes > 8.5F;
}

KinFinder::Match KinFinder::match(ShapeId shape, std::span<const ShapeId> samples) {
  Verdict& verdict = verdicts_[shape];
  if (verdict.round == round_) return verdict.match;
  verdict = {round_, Match::none};
  for (const ShapeId sample : samples) {
    if ((*shapes_)[sample].cells != (*shapes_)[shape].cells) continue;
    const Likeness likeness = shapes_->compare(sample, shape);
    const float whole = likeness.whole().likeness();
    const bool same_name = likeness.own_classes.likeness() >= 0.5F || likeness.own_classes.containment() == 1;
    const bool unnamed = likeness.own_classes.either == 0;
    if (!same_name && likeness.paths.likeness() < 0.3F && (*shapes_)[shape].cells < 3) continue;
    if ((same_name || unnamed) && whole > 0.6F) return verdict.match = Match::close;
    if (same_name && likeness.classes.likeness() > 0.7F && likeness.whole().containment() > 0.9F)
      return verdict.match = Match::close;
    if (whole > (same_name ? 0.35F : 0.6F) || (unnamed && (*shapes_)[shape].cells >= 3)) verdict.match = Match::loose;
  }
  return verdict.match;
}

// Whether two nodes at the same tag path hang from their common ancestor by like elements, as the cards of two grid
// rows do, and the links of a menu and a footer do not.
bool KinFinder::like_places(NodeId a, NodeId b, bool strict) const {
  const html::TagTree& tree = view_->tree();
  std::size_t differences = 0;
  std::size_t levels = 0;
  for (a = tree.parent(a), b = tree.parent(b); a != b; a = tree.parent(a), b = tree.parent(b)) {
    if (a == 0 || b == 0 || ++levels > 12) return false;
    const Overlap names = shapes_->own_classes(shapes_->of(a), shapes_->of(b));
    differences += names.either > 0 && names.containment() < 0.5F;
  }
  return strict ? differences == 0 && levels <= 5 : differences <= 1;
}

bool KinFinder::widen(Group& group) {
  const html::TagTree& tree = view_->tree();
  const NodeId model = group.records.front().begin;
  const std::array samples{group.heads.front(), group.heads[group.heads.size() / 2], group.heads.back()};
  const bool rich = distinctive(samples[1]);
  const bool may_nest = rich || tree.tag(model) == Tag::li;
  ++round_;

  std::vector<NodeId> members;
  auto own = group.records.begin();
  for (NodeId node = first_of_tag_[static_cast<std::size_t>(tree.tag(model))]; node != no_node;
       node = next_of_tag_[node]) {
    while (own != group.records.end() && own->begin < node) ++own;
    if (own != group.records.end() && own->begin == node) {
      members.push_back(node);
      continue;
    }
    if (concealed_[node] != concealed_[model] || tree.parent(node) == tree.parent(model)) continue;
    const bool cousin = place_[node] == place_[model];
    const bool nested = !members.empty() && node < tree.end(members.back());
    if (!cousin && !rich && !(may_nest && (nested || (own != group.records.begin() && node < own[-1].end)))) continue;
    const Match found = match(shapes_->of(node), samples);
    if (found == Match::none) continue;
    if (found == Match::close && (rich || !cousin)) {
      members.push_back(node);
    } else if (cousin && like_places(model, node, !rich)) {
      members.push_back(node);
    }
  }
  if (members.size() <= group.records.size()) return false;

  group.records = thread_records(*view_, members, group.records);
  group.heads.clear();
  for (const RecordSpan& record : group.records) group.heads.push_back(shapes_->of(record.begin));
  return true;
}

void KinFinder::add_lead(Group& group) const {
  const html::TagTree& tree = view_->tree();
  const NodeId first = group.records.front().begin;
  const ShapeId model = group.heads[group.heads.size() / 2];
  const NodeId typical = (*shapes_)[model].example;
  if (view_->texts(typical) < 3 || tree.tag(first) == Tag::tr || tree.tag(first) == Tag::td) return;

  // It stands shortly before the list, and has many of the records' class names...
  constexpr NodeId reach = 600;
  std::uint32_t fewest_letters = ~0U;
  for (const RecordSpan& record : group.records)
    fewest_letters = std::min(fewest_letters, view_->letters(record.begin));
  NodeId lead = no_node;
  float best = 0.4F;
  const FeatureSet& names = (*shapes_)[model].classes;
  for (NodeId node = first - std::min(first, reach); node < first && names.size() > 7.5F; ++node) {
    if (tree.tag(node) == Tag::tr || tree.tag(node) == Tag::td) continue;
    if (view_->texts(node) < 3 || tree.end(node) > first || concealed_[node] != concealed_[first]) continue;
    if ((view_->has_control(node) && !view_->has_control(typical)) || view_->letters(node) < fewest_letters / 2)
      continue;
    const float likeness = overlap(names, (*shapes_)[shapes_->of(node)].classes).likeness();
    if (likeness <= best) continue;
    lead = node;
    best = likeness;
  }
  // ...or is their sibling, with a linked heading as they have and about as much text.
  NodeId before = first - 1;
  while (before != tree.parent(first) && tree.parent(before) != tree.parent(first)) before = tree.parent(before);
  if (lead == no_node && before != tree.parent(first) && !view_->hides(before) && has_linked_heading(*view_, before) &&
      has_linked_heading(*view_, typical) && view_->texts(before) >= 3 &&
      view_->texts(before) < 2 * view_->texts(typical)) {
    lead = before;
  }
  if (lead == no_node) return;
  group.records.insert(group.records.begin(), {.begin = lead, .end = tree.end(lead)});
  group.heads.insert(group.heads.begin(), shapes_->of(lead));
}

bool KinFinder::same_list(const Group& a, const Group& b) const {
  const NodeId first = a.records.front().begin;
  const NodeId second = b.records.front().begin;
  return place_[first] == place_[second] && concealed_[first] == concealed_[second] &&
         view_->tree().parent(first) != view_->tree().parent(second) &&
         similar(*shapes_, a.heads.front(), b.heads.front()) && like_places(first, second, true);
}

}  // namespace refrain::records
