#pragma once

#include <span>
#include <vector>

#include "items.hpp"

namespace refrain::records {

/// Whether two subtrees are so alike that they are the same kind of thing wherever they stand.
[[nodiscard]] bool similar(const Shapes& shapes, ShapeId a, ShapeId b);

/// Whether two elements have the same tags and class names on the way to their first two texts, as a post and a reply
/// do, and a box and a box within it do not.
[[nodiscard]] bool open_alike(const reading::PageView& view, NodeId a, NodeId b);

/// AssignLabel widened from "equal" to "the same kind": gives similar siblings one letter.
/// Takes time linear in the number of items, as each is compared with a bounded number of others.
class LetterAssigner {
 public:
  /// If `exact`, only items of one shape share a letter.
  LetterAssigner(const reading::PageView& view, const Shapes& shapes, bool exact)
      : view_(&view), shapes_(&shapes), exact_(exact) {}

  /// Sets each item's letter, numbered from 0 in order of first appearance, and returns the number of letters.
  std::size_t assign(std::span<Item> items);

 private:
  struct Kind {
    ShapeId shape = 0;
    NodeId example = 0;
    std::uint32_t count = 0;
    repeats::Symbol merged_into = 0;
  };
  struct Memo {
    std::uint32_t round = 0;
    repeats::Symbol letter = 0;
  };

  repeats::Symbol letter_for(const Item& item);
  void merge_variants(std::span<const Item> items);
  void split_periodic(std::span<Item> items, repeats::Symbol letter);
  [[nodiscard]] bool variants(const Kind& a, const Kind& b) const;
  [[nodiscard]] bool take_turns(std::span<const Item> items, repeats::Symbol a, repeats::Symbol b) const;

  const reading::PageView* view_;
  const Shapes* shapes_;
  bool exact_;
  std::vector<Kind> kinds_;
  std::vector<repeats::Symbol> recent_;  ///< Letters, the last used first.
  std::vector<Memo> memos_;              ///< By shape; valid if of this round.
  std::uint32_t round_ = 0;
};

}  // namespace refrain::records
