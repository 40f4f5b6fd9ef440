#pragma once

#include <vector>

#include "groups.hpp"

namespace refrain::records {

/// Finds the rest of a list that is spread over several parents: grid rows, sections, and the replies of a thread.
class KinFinder {
 public:
  KinFinder(const reading::PageView& view, const Shapes& shapes);

  /// Adds to `group`, whose records are single elements, the elements elsewhere that are records of the same list, and
  /// returns whether there were any. All calls together take time linear in the page, as the last ones do nothing
  /// on a page of thousands of lists.
  bool widen(Group& group);

  /// Elements with their like nested in them: a thread in which each post has one reply repeats only downwards.
  [[nodiscard]] std::vector<NodeId> find_chains() const;

  /// Moves into `group`, whose records are not single elements, the records of those `others` that continue its list.
  void join(Group& group, std::span<Group> others) const;

 private:
  enum class Match : std::uint8_t { none, loose, close };

  /// What an element must have in common with a list to be looked at more closely.
  struct Element {
    NodeId node = 0;
    ShapeId shape = 0;
    std::uint32_t place = 0;
  };
  struct Verdict {
    std::uint32_t round = 0;
    Match match = Match::none;
  };

  Match match(ShapeId shape, std::span<const ShapeId> samples);
  [[nodiscard]] Match compare(ShapeId sample, ShapeId shape) const;
  [[nodiscard]] bool like_places(NodeId a, NodeId b, bool strict) const;

  const reading::PageView* view_;
  const Shapes* shapes_;
  std::vector<std::uint32_t> places_;         ///< By node: a hash of its tag path; odd if it is in a hidden part.
  std::vector<std::vector<Element>> by_tag_;  ///< The elements that show something, in document order.
  std::vector<Verdict> verdicts_;             ///< By shape; valid if of this round.
  std::uint32_t round_ = 0;
  std::size_t visits_left_;  ///< Of elements, in all calls of `widen`; more than real pages need.
};

}  // namespace refrain::records
