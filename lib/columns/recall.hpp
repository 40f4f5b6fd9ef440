// What a saved layout knows that one page may not show, least of all a page with a single record.
#pragma once

#include "slot_tree.hpp"
#include "tally.hpp"
#include "traits.hpp"

namespace refrain::columns {

/// The children that a layout has for one slot.
class Recall {
 public:
  Recall(Listing& listing, std::span<const LayoutPart> layout) : listing_(listing), layout_(layout) {}

  /// Turns to the parts with these numbers; none for a slot that the layout does not have.
  void turn_to(std::span<const std::uint32_t> children);

  [[nodiscard]] bool empty() const { return traits_.empty(); }
  [[nodiscard]] std::span<const Traits> traits() const { return traits_; }
  [[nodiscard]] std::span<const std::uint32_t> labels() const { return labels_; }

  /// Whether the part's key leaves doubt about its slot: there is none like it, or several, or a labelled one.
  [[nodiscard]] bool doubts(const Part& part);

  /// Corrects `repeats`, as the layout knows better which like siblings are a sub-list. Where it has seen only one
  /// link, item or paragraph, and now there are more, they are one too.
  void mark_sublists(std::span<Part> parts);

 private:
  enum class Opinion : std::uint8_t { none, single, repeats };
  [[nodiscard]] Opinion opinion_on(const Part& part);

  [[nodiscard]] bool holds_other_labels(std::uint32_t number);

  Listing& listing_;
  std::span<const LayoutPart> layout_;
  std::vector<std::uint32_t> children_, labels_;
  std::vector<Traits> traits_;
};

/// Fills in `tree.moved`. A value can turn up without its wrapper, or in one that the layout has not seen:
/// <div class="sale"><span class="price">
void find_moved(Listing& listing, std::span<const LayoutPart> layout, SlotTree& tree);

}  // namespace refrain::columns
