#include "recall.hpp"

#include <refrain/core/hash.hpp>

namespace refrain::columns {

void Recall::turn_to(std::span<const std::uint32_t> children) {
  children_.assign(children.begin(), children.end());
  traits_.clear();
  labels_.clear();
  for (const std::uint32_t child : children) {
    Traits& traits = traits_.emplace_back(traits_of(layout_[child]));
    traits.only_child = children.size() == 1;
    if (traits.label != 0) labels_.push_back(traits.label);
  }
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
  for (auto number = static_cast<std::uint32_t>(layout.size()); number < tree.slots.size(); ++number) {
    const Slot& slot = tree.slots[number];
    const bool wrapped = slot.parent >= layout.size();
    if (!wrapped || slot.piece_count == 0 || slot.line || listing.view.classes(slot.example.piece.begin).empty())
      continue;
    for (std::size_t part = known.size(); part < layout.size(); ++part) known.push_back(traits_of(layout[part]));
    listing.spend(layout.size());
    const Traits traits = traits_of(listing, slot.example);
    const auto same = [&](const Traits& other) { return same_element(other, traits) && other.label == traits.label; };
    const auto match = std::find_if(known.begin(), known.end(), same);
    if (match == known.end() || std::any_of(match + 1, known.end(), same)) continue;
    tree.moved[static_cast<std::size_t>(match - known.begin())].push_back(number);
  }
}

}  // namespace refrain::columns
