#pragma once

#include <vector>

#include "cutting.hpp"

namespace refrain::records {

/// Finds the rest of a list that is spread over several parents: grid rows, sections, and the replies of a thread.
class KinFinder {
 public:
  KinFinder(const reading::PageView& view, const Shapes& shapes);

  /// Adds to `group`, whose records are single elements, the elements elsewhere that are records of the same list.
  /// Takes time linear in the number of elements with their tag, and their depth.
  /// Returns whether there were any.
  bool widen(Group& group);

  /// Adds to `group` a first record that is built differently: a featured story, or the post that opens a thread.
  void add_lead(Group& group) const;

  /// Whether two groups of composite records are parts of one list.
  [[nodiscard]] bool same_list(const Group& a, const Group& b) const;

 private:
  enum class Match : std::uint8_t { none, loose, close };
  struct Verdict {
    std::uint32_t round = 0;
    Match match = Match::none;
  };

  Match match(ShapeId shape, std::span<const ShapeId> samples);
  [[nodiscard]] bool distinctive(ShapeId shape) const;
  [[nodiscard]] bool like_places(NodeId a, NodeId b, bool strict) const;

  const reading::PageView* view_;
  const Shapes* shapes_;
  std::vector<NodeId> first_of_tag_;
  std::vector<NodeId> next_of_tag_;   ///< Chains the elements that show something, by tag.
  std::vector<std::uint32_t> place_;  ///< A hash of the tag path from the root.
  std::vector<bool> concealed_;       ///< Whether the node or an ancestor is hidden.
  std::vector<Verdict> verdicts_;     ///< By shape; valid if of this round.
  std::uint32_t round_ = 0;
};

}  // namespace refrain::records
