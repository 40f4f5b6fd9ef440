#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/repeats/labeller.hpp>

#include <vector>

#include "feature_set.hpp"

namespace refrain::records {

using html::NodeId;

/// What AssignLabel gives a subtree: equal for subtrees with the same tags and class names in the same places.
using ShapeId = repeats::Symbol;

/// What is kept of a subtree in order to tell how like another it is.
struct Shape {
  SizedSet paths;           ///< Tag paths from its root. Emphasis is seen through.
  SizedSet classes;         ///< Class names anywhere in it.
  std::uint32_t name = 0;   ///< A hash of its root's class names; 0 if it has none.
  NodeId example = 0;       ///< A node that has this shape; for a line, its first node.
  html::Tag tag{};          ///< Tag::text for a line.
  std::uint32_t cells = 0;  ///< Children that are table cells.
  std::uint32_t nodes = 1;
};

/// How two shapes compare.
struct Likeness {
  Overlap paths;
  Overlap classes;
  Overlap own_classes;  ///< Those of the two roots alone, counted exactly.

  [[nodiscard]] Overlap whole() const { return paths + classes; }
};

/// Labels every subtree of a page, bottom-up, in time linear in the page.
class Shapes {
 public:
  /// If `exact`, a label depends on tags alone, as in the 2008 report.
  Shapes(const reading::PageView& view, bool exact);

  [[nodiscard]] ShapeId of(NodeId node) const { return labels_[node]; }
  /// Labels the inline siblings in [begin, end) as one line of text.
  ShapeId of_line(NodeId begin, NodeId end);

  [[nodiscard]] const Shape& operator[](ShapeId id) const { return shapes_[id]; }
  [[nodiscard]] std::size_t size() const { return shapes_.size(); }

  [[nodiscard]] Likeness compare(ShapeId a, ShapeId b) const;
  /// The part of `compare` that looks at the roots alone.
  [[nodiscard]] Overlap own_classes(ShapeId a, ShapeId b) const;

 private:
  ShapeId assign(html::Tag tag, NodeId example, NodeId begin, NodeId end);
  void describe(Shape& shape, std::span<const ShapeId> children) const;
  [[nodiscard]] std::span<const std::uint32_t> names_of(const Shape& shape) const;

  const reading::PageView* view_;
  bool exact_;
  repeats::Labeller table_;
  std::vector<repeats::Symbol> key_;
  std::vector<ShapeId> labels_;
  std::vector<Shape> shapes_;
};

}  // namespace refrain::records
