#include "kin.hpp"

#include <refrain/core/hash.hpp>
#include <refrain/records/threads.hpp>

#include <algorithm>
#include <array>

#include "letters.hpp"
#include "table_rows.hpp"

namespace refrain::records {
namespace {

using html::Tag;

// A shape with so much to it that its like, anywhere on the page, came from the same template.
bool distinctive(const Shape& shape) {
  return shape.classes.size > 2.5F && shape.paths.size + shape.classes.size > 8.5F;
}

// "result" for <li class="result--video">, or else empty. On other elements and in later class names, a modifier is as
// often about layout: "column--wide".
std::string_view modified_block(const html::TagTree& tree, NodeId node) {
  if (tree.tag(node) != Tag::li && tree.tag(node) != Tag::article) return {};
  const std::string_view names = tree.attribute(node, html::Attr::class_);
  const std::size_t end = names.find("--");
  return end < names.find(' ') ? names.substr(0, end) : std::string_view();
}

}  // namespace

KinFinder::KinFinder(const reading::PageView& view, const Shapes& shapes)
    : view_(&view),
      shapes_(&shapes),
      places_(view.tree().size()),
      verdicts_(shapes.size()),
      visits_left_(500'000 + std::size_t{4} * view.tree().size()) {
  const html::TagTree& tree = view.tree();
  for (NodeId node = 1; node < tree.size(); ++node) {
    const std::uint32_t above = places_[tree.parent(node)];
    const auto tag = static_cast<std::uint32_t>(tree.tag(node));
    places_[node] =
        static_cast<std::uint32_t>(mix(above | 1, std::uint64_t{tag} << 32)) << 1 | (above & 1) | view.hides(node);
    if (tree.is_text(node) || view.hides(node) || (view.texts(node) == 0 && !view.has_image(node))) continue;
    if (tag >= by_tag_.size()) by_tag_.resize(tag + 1);
    by_tag_[tag].push_back({node, shapes.of(node), places_[node]});
  }
}

KinFinder::Match KinFinder::compare(ShapeId sample, ShapeId shape) const {
  if (sample == shape) return Match::close;
  const Shape& known = (*shapes_)[sample];
  const Shape& other = (*shapes_)[shape];
  if (known.cells != other.cells) return Match::none;
  const bool unnamed = known.name == 0 && other.name == 0;
  const bool like_rows = unnamed && known.cells >= 3;
  const auto [smaller, larger] =
      std::minmax({known.paths.size + known.classes.size, other.paths.size + other.classes.size});
  if (smaller * 3 < larger && !like_rows) return Match::none;

  const Likeness likeness = shapes_->compare(sample, shape);
  const Overlap whole = likeness.whole();
  const bool same_name = likeness.own_classes.likeness() >= 0.5F || likeness.own_classes.containment() == 1;
  if (!same_name && likeness.paths.likeness() < 0.3F && known.cells < 3) return Match::none;
  if ((same_name || unnamed) && whole.likeness() > 0.6F) return Match::close;
  // A post with replies has all that one without has, and more.
  if (same_name && likeness.classes.likeness() > 0.7F && whole.containment() > 0.9F) return Match::close;
  return like_rows || whole.likeness() > (same_name ? 0.35F : 0.6F) ? Match::loose : Match::none;
}

KinFinder::Match KinFinder::match(ShapeId shape, std::span<const ShapeId> samples) {
  Verdict& verdict = verdicts_[shape];
  if (verdict.round == round_) return verdict.match;
  verdict = {round_, Match::none};
  for (std::size_t i = 0; i < samples.size() && verdict.match != Match::close; ++i) {
    if (i == 0 || samples[i] != samples[i - 1]) verdict.match = std::max(verdict.match, compare(samples[i], shape));
  }
  return verdict.match;
}

// Whether two nodes at the same tag path hang from their common ancestor by like elements, as the cards of two grid
// rows do, and the links of a menu and a footer do not.
bool KinFinder::like_places(NodeId a, NodeId b, bool strict) const {
  const html::TagTree& tree = view_->tree();
  std::size_t differences_left = strict ? 0 : 1;
  std::size_t levels_left = strict ? 5 : 12;
  for (a = tree.parent(a), b = tree.parent(b); a != b; a = tree.parent(a), b = tree.parent(b)) {
    if (a == 0 || b == 0 || levels_left-- == 0) return false;
    if ((*shapes_)[shapes_->of(a)].name == (*shapes_)[shapes_->of(b)].name) continue;
    const bool differ = shapes_->own_classes(shapes_->of(a), shapes_->of(b)).containment() < 0.5F;
    if (differ && differences_left-- == 0) return false;
  }
  return true;
}

// Distinctive records are known wherever they stand. Plain ones need more: to be cousins in like places, or to be
// nested in the list's own records and open as they do.
bool KinFinder::widen(Group& group) {
  const html::TagTree& tree = view_->tree();
  const NodeId model = group.records.front().begin;
  const auto tag = static_cast<std::size_t>(tree.tag(model));
  if (tag >= by_tag_.size() || by_tag_[tag].size() > visits_left_) return false;
  visits_left_ -= by_tag_[tag].size();
  const std::array samples{group.heads.front(), group.heads[group.heads.size() / 2], group.heads.back()};
  const bool rich = distinctive((*shapes_)[samples[1]]);
  const bool named = (*shapes_)[samples[1]].name != 0;
  const std::uint32_t place = places_[model];
  const std::string_view block = rich ? modified_block(tree, model) : std::string_view();
  ++round_;

  std::vector<NodeId> members;
  NodeId members_end = 0;
  const auto add = [&](NodeId node) {
    members.push_back(node);
    members_end = std::max(members_end, tree.end(node));
  };
  auto own = group.records.begin();
  for (const Element& element : by_tag_[tag]) {
    for (; own != group.records.end() && own->begin <= element.node; ++own) add(own->begin);
    const bool cousin = element.place == place;
    const bool nested = element.node < members_end && (named || tree.tag(model) == Tag::li);
    if (!(cousin || rich || nested) || (element.place & 1) != (place & 1)) continue;
    if (!cousin && named != ((*shapes_)[element.shape].name != 0)) continue;
    if (tree.parent(element.node) == group.parent) continue;
    if (nested && (!named || shapes_->own_classes(samples[0], element.shape).containment() == 1) &&
        open_alike(*view_, model, element.node)) {
      add(element.node);
      continue;
    }
    if (nested && !rich) continue;
    if (cousin && !block.empty() && modified_block(tree, element.node) == block &&
        like_places(model, element.node, true)) {
      add(element.node);
      continue;
    }
    const Match found = match(element.shape, samples);
    if (found == Match::none || headers_differ(*view_, model, element.node)) continue;
    if ((found == Match::close && rich) || (cousin && like_places(model, element.node, !rich))) {
      add(element.node);
    }
  }
  for (; own != group.records.end(); ++own) add(own->begin);
  if (members.size() == group.records.size()) return false;

  group.records = thread_records(*view_, members, group.records);
  group.heads.clear();
  for (const RecordSpan& record : group.records) group.heads.push_back(shapes_->of(record.begin));
  return true;
}

std::vector<NodeId> KinFinder::find_chains() const {
  const html::TagTree& tree = view_->tree();
  const auto name_of = [&](NodeId node) { return (*shapes_)[shapes_->of(node)].name; };
  std::vector<NodeId> roots;
  for (NodeId node = 1; node < tree.size() && roots.size() < 4; ++node) {
    if (view_->texts(node) < 4 || name_of(node) == 0 || (!roots.empty() && node < tree.end(roots.back()))) continue;
    NodeId above = tree.parent(node);
    for (int level = 0; level < 3 && above != 0 && name_of(above) != name_of(node); ++level) above = tree.parent(above);
    if (name_of(above) == name_of(node) && view_->texts(above) >= view_->texts(node) + 2 &&
        open_alike(*view_, above, node))
      roots.push_back(above);
  }
  return roots;
}

void KinFinder::join(Group& group, std::span<Group> others) const {
  const NodeId model = group.records.front().begin;
  std::vector<Group*> parts{&group};
  for (Group& other : others) {
    if (other.records.empty() || other.composite != group.composite) continue;
    const NodeId first = other.records.front().begin;
    const auto same_parent = [&](const Group* part) { return part->parent == other.parent; };
    if (places_[first] == places_[model] && similar(*shapes_, group.heads.front(), other.heads.front()) &&
        like_places(model, first, true) && std::none_of(parts.begin(), parts.end(), same_parent)) {
      parts.push_back(&other);
    }
  }
  std::sort(parts.begin(), parts.end(), [](const Group* a, const Group* b) { return a->parent < b->parent; });
  std::vector<RecordSpan> records;
  std::vector<ShapeId> heads;
  for (Group* part : parts) {
    records.insert(records.end(), part->records.begin(), part->records.end());
    heads.insert(heads.end(), part->heads.begin(), part->heads.end());
    part->records.clear();
  }
  group.records = std::move(records);
  group.heads = std::move(heads);
}

}  // namespace refrain::records
