#include "shapes.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>

namespace refrain::records {
namespace {

using html::Tag;

constexpr std::uint64_t step_of(Tag tag) {
  // One page's records can use `th` and `td`, or `h2` and `h3`, for the same thing.
  if (tag == Tag::th) tag = Tag::td;
  if (tag >= Tag::h1 && tag <= Tag::h6) tag = Tag::h1;
  return mix(mix(1, static_cast<std::uint64_t>(tag)), 2);
}

}  // namespace

Shapes::Shapes(const reading::PageView& view, bool exact) : view_(&view), exact_(exact), labels_(view.tree().size()) {
  const html::TagTree& tree = view.tree();
  shapes_.reserve(std::min<std::size_t>(tree.size() / 4, 4096));
  const ShapeId words = assign(Tag::text, 0, 0, 0);
  const ShapeId punctuation = exact ? words : assign(Tag::wbr, 0, 0, 0);
  shapes_[punctuation].paths = shapes_[words].paths;
  for (NodeId node = tree.size(); node-- > 0;) {
    if (tree.is_text(node)) {
      labels_[node] = view.texts(node) > 0 ? words : punctuation;
    } else {
      // A drawing is one thing, however many strokes it has.
      const bool opaque = tree.tag(node) == Tag::svg && !exact;
      labels_[node] = assign(tree.tag(node), node, node + 1, opaque ? node + 1 : tree.end(node));
    }
  }
}

ShapeId Shapes::of_line(NodeId begin, NodeId end) {
  return view_->tree().end(begin) == end ? of(begin) : assign(Tag::text, begin, begin, end);
}

ShapeId Shapes::assign(Tag tag, NodeId example, NodeId begin, NodeId end) {
  std::uint64_t hash = 0;
  if (!exact_ && tag != Tag::text) {
    for (const std::uint32_t name : view_->classes(example)) hash = mix(hash, name);
  }
  const auto name = static_cast<std::uint32_t>(hash);
  key_.clear();
  key_.push_back(static_cast<repeats::Symbol>(tag));
  key_.push_back(name);
  for (const NodeId child : view_->tree().siblings(begin, end)) key_.push_back(labels_[child]);
  const ShapeId id = table_.assign(key_);
  if (id == shapes_.size()) {
    Shape shape{.name = name, .example = example, .tag = tag};
    describe(shape, std::span(key_).subspan(2));
    shapes_.push_back(shape);
  }
  return id;
}

void Shapes::describe(Shape& shape, std::span<const ShapeId> children) const {
  FeatureSet below;
  FeatureSet classes;
  for (const ShapeId id : children) {
    const Shape& child = shapes_[id];
    if (child.tag == Tag::script || child.tag == Tag::style || child.tag == Tag::br) continue;
    below |= child.paths.set;
    classes |= child.classes.set;
    shape.nodes += child.nodes;
    if (child.tag == Tag::td || child.tag == Tag::th) ++shape.cells;
  }
  for (const std::uint32_t name : names_of(shape)) classes.add(mix(name, 0));
  shape.classes = SizedSet(classes);

  const bool seen_through =
      shape.tag == Tag::text ? !children.empty() : view_->flow(shape.example) == reading::Flow::emphasis;
  FeatureSet paths;
  paths.add(step_of(shape.tag));
  paths.add_below(below, step_of(shape.tag));
  shape.paths = SizedSet(seen_through ? below : paths);
}

std::span<const std::uint32_t> Shapes::names_of(const Shape& shape) const {
  return shape.tag == Tag::text ? std::span<const std::uint32_t>() : view_->classes(shape.example);
}

Overlap Shapes::own_classes(ShapeId a, ShapeId b) const {
  const auto first = names_of(shapes_[a]);
  if (shapes_[a].name == shapes_[b].name) {
    const auto all = static_cast<float>(first.size());
    return {.shared = all, .either = all, .smaller = all};
  }
  const auto second = names_of(shapes_[b]);
  std::size_t shared = 0;
  for (std::size_t i = 0, j = 0; i < first.size() && j < second.size();) {
    const std::uint32_t least = std::min(first[i], second[j]);
    shared += first[i] == second[j];
    i += first[i] == least;
    j += second[j] == least;
  }
  return {.shared = static_cast<float>(shared),
          .either = static_cast<float>(first.size() + second.size() - shared),
          .smaller = static_cast<float>(std::min(first.size(), second.size()))};
}

Likeness Shapes::compare(ShapeId a, ShapeId b) const {
  return {.paths = overlap(shapes_[a].paths, shapes_[b].paths),
          .classes = overlap(shapes_[a].classes, shapes_[b].classes),
          .own_classes = own_classes(a, b)};
}

}  // namespace refrain::records
