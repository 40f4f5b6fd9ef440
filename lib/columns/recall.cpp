#include "recall.hpp"

#include <refrain/core/hash.hpp>

#include "matching.hpp"

namespace refrain::columns {

void Recall::turn_to(std::span<const std::uint32_t> children) {
  children_.assign(children.begin(), children.end());
  traits_.clear();
  labels_.clear();
  for (const std::uint32_t child : children) {
    Traits& traits = traits_.emplace_back(traits_of(layout_[child]));
    traits.only_child = children.size() == 1;
    if (traits.label != 0) labels_.push_back(traits.label);
    if (traits.label != 0 && holds_other_labels(child)) traits.label = 0;
  }
}

// Such a part's own label is only that of whichever value came first in it.
bool Recall::holds_other_labels(std::uint32_t number) {
  const LayoutPart& wrapper = layout_[number];
  if (wrapper.cut == Cut::whole || wrapper.cut == Cut::cells) return false;
  listing_.spend(layout_.size());
  return std::ranges::any_of(layout_, [&](const LayoutPart& part) {
    return part.parent == number && !part.label.empty() && part.label != wrapper.label;
  });
}

bool Recall::doubts(const Part& part) {
  if (empty()) return false;
  listing_.spend(traits_.size());
  const Traits traits = traits_of(listing_, part);
  std::size_t twins = 0;
  for (const Traits& known : traits_) {
    if (same_element(known, traits)) twins += known.label == 0 ? 1 : 2;
  }
  return twins != 1;
}

void Recall::mark_sublists(std::span<Part> parts) {
  if (empty()) return;
  Tally keys;
  std::vector<Opinion> opinions;
  for (Part& part : parts) {
    const std::uint32_t number = keys.add(mix(part.key, part.label), part.owner);
    if (number == opinions.size()) opinions.push_back(opinion_on(part));
    if (opinions[number] != Opinion::none) part.repeats = opinions[number] == Opinion::repeats;
  }
}

Recall::Opinion Recall::opinion_on(const Part& part) {
  listing_.spend(traits_.size());
  const Traits traits = traits_of(listing_, part);
  std::size_t alike = 0;
  for (std::size_t i = 0; i < traits_.size(); ++i) {
    if (traits_[i].label != traits.label || !same_element(traits_[i], traits)) continue;
    if (layout_[children_[i]].repeats) return Opinion::repeats;
    ++alike;
  }
  if (alike == 0) return Opinion::none;
  const Tag tag = listing_.tree.tag(part.piece.begin);
  const bool item = tag == Tag::a || tag == Tag::dd || tag == Tag::img || traits_.size() == 1 ||
                    (traits.has_classes() && !listing_.view.has_block(part.piece.begin));
  return alike == 1 && part.uniform && item ? Opinion::repeats : Opinion::single;
}

void find_moved(Listing& listing, std::span<const LayoutPart> layout, SlotTree& tree) {
  tree.moved.resize(layout.size());
  std::vector<Traits> known;
  std::vector<std::uint32_t> origins(tree.slots.size(), unmatched);  // The part that each new slot is.
  for (auto number = static_cast<std::uint32_t>(layout.size()); number < tree.slots.size(); ++number) {
    const Slot& slot = tree.slots[number];
    if (slot.piece_count == 0 || slot.line) continue;
    // A plain element is only known by having moved with its parent.
    const NodeId node = slot.example.piece.begin;
    const bool distinctive = !listing.view.classes(node).empty() || is_heading(listing.tree.tag(node));
    const std::uint32_t parent = origins[slot.parent];
    if (!distinctive && parent == unmatched) continue;

    for (std::size_t part = known.size(); part < layout.size(); ++part) known.push_back(traits_of(layout[part]));
    listing.spend(layout.size());
    const Traits traits = traits_of(listing, slot.example);
    std::vector<std::uint32_t> same;
    std::vector<std::uint32_t> headings;
    for (std::uint32_t part = 1; part < layout.size(); ++part) {
      if (known[part].label != traits.label || (!distinctive && layout[part].parent != parent)) continue;
      if (same_element(known[part], traits)) same.push_back(part);
      if (same_heading(known[part], traits)) headings.push_back(part);
    }
    if (same.size() > 1) continue;
    for (const std::uint32_t part : same.empty() ? headings : same) {
      if (layout[part].parent == slot.parent) continue;  // A sibling that the alignment kept apart is another value.
      tree.moved[part].push_back(number);
      origins[number] = std::min(origins[number], part);
    }
  }
}

}  // namespace refrain::columns
