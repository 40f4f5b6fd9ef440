// Partial tree alignment, one level at a time: the richest piece seeds the slots, each further one is matched against
// them, and what finds no slot is inserted between its neighbours'.
#include "alignment.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>
#include <numeric>

#include "looks.hpp"
#include "matching.hpp"
#include "punctuation.hpp"

namespace refrain::columns {

namespace {

// Whether every piece has the same `width` keys and labels, so that none is missing a part.
bool is_regular(const Listing& listing, std::span<const Part> parts, std::size_t width, std::size_t pieces) {
  if (width == 0 || width > most_slots || width * pieces != parts.size()) return false;
  for (std::size_t piece = 0, i = 0; piece < pieces; ++piece) {
    for (const Part& first : parts.first(width)) {
      const Part& part = parts[i++];
      // Like siblings can stand for different things in two pieces, as their looks or contents then tell.
      if (part.owner != piece || part.key != first.key || part.label != first.label || part.continues) return false;
      if (!part.ambiguous || part.label != 0) continue;
      if (inside_key(listing, part.piece) != inside_key(listing, first.piece)) return false;
      if (part.look != first.look && (is_figure(part.look) || is_figure(first.look))) return false;
    }
  }
  return true;
}

}  // namespace

// Parts of one kind have the same traits, as far as matching needs them.
std::uint64_t Aligner::kind_key(const Part& part) const {
  const std::uint64_t key = mix(part.key, part.label);
  if (!part.ambiguous || part.label != 0 || part.repeats) return key;
  const NodeId words = listing_.first_words(part.piece);
  const std::uint32_t text = words == no_node ? 0 : listing_.view.text_hash(words);
  const bool constant = text != 0 && keys_.groups(text) >= 2;
  return mix(mix(key, static_cast<std::uint64_t>(part.look) << 32 | (constant ? text : 0)),
             inside_key(listing_, part.piece));
}

void Aligner::find_shapes(std::span<const Part> parts) {
  keys_.clear();
  for (const Part& part : parts) {
    if (!part.ambiguous || part.label != 0 || part.repeats) continue;
    const NodeId words = listing_.first_words(part.piece);
    const bool label_like =
        words != no_node && listing_.view.letters(words) <= longest_label && !listing_.view.has_digit(words);
    if (label_like) keys_.add(listing_.view.text_hash(words), part.owner);
  }
  kinds_.clear();
  shape_keys_.clear();
  shapes_.clear();
  piece_shapes_.clear();
  part_kinds_.resize(parts.size());
  std::uint32_t slots = 0;
  for (std::uint32_t i = 0; i < parts.size();) {
    Shape shape{.first_part = i, .first_slot = slots};
    std::uint64_t key = 1;
    for (const std::uint32_t owner = parts[i].owner; i < parts.size() && parts[i].owner == owner; ++i) {
      if (parts[i].continues) continue;
      part_kinds_[i] = kinds_.add(kind_key(parts[i]), owner);
      key = mix(key, part_kinds_[i] + 1);
      ++shape.length;
    }
    piece_shapes_.push_back(shape_keys_.add(mix(key, shape.length), 0));
    if (piece_shapes_.back() < shapes_.size()) continue;
    shapes_.push_back(shape);
    slots += shape.length;
  }
  shape_slots_.assign(slots, unmatched);
}

void Aligner::describe_kinds(std::span<const Part> parts, std::size_t pieces) {
  keys_.clear();
  for (const Part& part : parts) keys_.add(part.key, part.owner);
  kind_traits_.clear();
  for (std::size_t i = 0; i < parts.size() && kind_traits_.size() < kinds_.size(); ++i) {
    if (parts[i].continues || part_kinds_[i] < kind_traits_.size()) continue;
    Traits& traits = kind_traits_.emplace_back(traits_of(listing_, parts[i]));
    traits.rare = keys_.groups(parts[i].key) == 1 && keys_.size() >= std::max<std::size_t>(pieces, 3);
  }
}

// A part that is unmistakable keeps its slot even if it comes in another order.
void Aligner::match_moved(std::span<std::uint32_t> matches) const {
  for (std::size_t row = 0; row < matches.size(); ++row) {
    const Traits& part = kind_traits_[sequence_[row]];
    const bool distinctive = part.label != 0 || part.has_classes() || part.family == Traits::Family::heading;
    if (matches[row] != unmatched || !distinctive) continue;
    for (std::uint32_t column = 0; column < order_.size(); ++column) {
      const Traits& slot = slot_traits_[order_[column]];
      if (scores_[row * order_.size() + column] == 0 || (part.label == 0 && !same_element(slot, part))) continue;
      if (std::find(matches.begin(), matches.end(), column) != matches.end()) continue;
      matches[row] = column;
      break;
    }
  }
}

bool Aligner::insert_unmatched(std::span<const std::uint32_t> matches, const Shape& shape) {
  const std::span<std::uint32_t> slots = std::span(shape_slots_).subspan(shape.first_slot, matches.size());
  for (std::size_t row = 0; row < matches.size(); ++row) {
    if (matches[row] != unmatched) slots[row] = order_[matches[row]];
  }
  std::uint32_t next = unmatched;  // The slot of the part after.
  for (std::size_t row = matches.size(); row-- > 0; next = slots[row]) {
    if (slots[row] != unmatched) continue;
    if (order_.size() >= most_slots) return false;
    slots[row] = static_cast<std::uint32_t>(slot_traits_.size());
    slot_traits_.push_back(kind_traits_[sequence_[row]]);
    order_.insert(std::find(order_.begin(), order_.end(), next), slots[row]);
  }
  return true;
}

bool Aligner::match(std::span<const Part> parts, const Shape& shape) {
  sequence_.clear();
  for (std::size_t i = shape.first_part; sequence_.size() < std::min<std::size_t>(shape.length, most_slots); ++i) {
    if (!parts[i].continues) sequence_.push_back(part_kinds_[i]);
  }
  listing_.spend(8 * sequence_.size() * order_.size());
  scores_.clear();
  for (const std::uint32_t kind : sequence_) {
    for (const std::uint32_t slot : order_) scores_.push_back(likeness(slot_traits_[slot], kind_traits_[kind]));
  }
  std::vector<std::uint32_t> matches = match_in_order(scores_, sequence_.size(), order_.size());
  match_moved(matches);
  return insert_unmatched(matches, shape) && shape.length <= most_slots;
}

bool Aligner::align(std::span<const Part> parts, std::size_t pieces, std::span<const Traits> known) {
  if (const std::size_t width = parts.size() / pieces; known.empty() && is_regular(listing_, parts, width, pieces)) {
    order_.resize(width);
    std::iota(order_.begin(), order_.end(), 0U);
    slots_.clear();
    for (std::size_t piece = 0; piece < pieces; ++piece) slots_.insert(slots_.end(), order_.begin(), order_.end());
    return true;
  }
  find_shapes(parts);
  if (known.empty() && shapes_.size() == 1) {
    if (shapes_[0].length > most_slots) return false;
    std::iota(shape_slots_.begin(), shape_slots_.end(), 0U);
    order_ = shape_slots_;
  } else {
    describe_kinds(parts, pieces);
    slot_traits_.assign(known.begin(), known.end());
    order_.resize(known.size());
    std::iota(order_.begin(), order_.end(), 0U);
    std::vector<Shape> richest_first = shapes_;
    std::sort(richest_first.begin(), richest_first.end(), [](const Shape& a, const Shape& b) {
      return a.length != b.length ? a.length > b.length : a.first_part < b.first_part;
    });
    for (const Shape& shape : richest_first) {
      if (!match(parts, shape) && known.empty()) return false;
    }
  }
  slots_.resize(parts.size());
  std::uint32_t next = 0;
  for (std::size_t i = 0, piece = 0; i < parts.size(); ++i) {
    if (i == 0 || parts[i].owner != parts[i - 1].owner) next = shapes_[piece_shapes_[piece++]].first_slot;
    slots_[i] = parts[i].continues ? slots_[i - 1] : shape_slots_[next++];
  }
  return true;
}

}  // namespace refrain::columns
