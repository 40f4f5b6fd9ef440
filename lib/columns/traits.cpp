#include "traits.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include <algorithm>
#include <bit>

#include "labels.hpp"
#include "looks.hpp"
#include "punctuation.hpp"
#include "vocabulary.hpp"

namespace refrain::columns {
namespace {

using Family = Traits::Family;

constexpr std::uint64_t bit_of(std::uint32_t hash) { return std::uint64_t{1} << (hash * 0x9E3779B1U >> 26); }

void set_tag(Traits& traits, std::string_view tag) {
  static const Vocabulary<Family> families = {{Family::emphasis, "b strong i em u mark font big small"},
                                              {Family::phrase, "a span time abbr"},
                                              {Family::heading, "h1 h2 h3 h4 h5 h6"},
                                              {Family::cell, "td th"}};
  traits.tag = word_hash(tag);
  const Family family = families[tag];
  traits.family = family == Family::text ? Family::other : family;
}

// Two bits a name, in two words, so that unlike names seldom pass for one.
void add_class(Traits& traits, std::uint32_t name) {
  traits.classes |= bit_of(name);
  traits.more_classes |= bit_of(name * 0x85EBCA6BU + (name >> 15));
}

float overlap(std::uint64_t a, std::uint64_t b) {
  return (a & b) == 0 ? 0 : static_cast<float>(std::popcount(a & b)) / static_cast<float>(std::popcount(a | b));
}

float class_overlap(const Traits& a, const Traits& b) {
  return std::min(overlap(a.classes, b.classes), overlap(a.more_classes, b.more_classes));
}

// Calls `visit` with the first few elements in a piece that show something and are more than emphasis.
template <typename Visit>
void for_each_inside(const Listing& listing, const Piece& piece, Visit visit) {
  NodeId node = head_of(listing, piece) == no_node ? piece.begin : piece.begin + 1;
  for (int steps = 0, found = 0; node < piece.end && steps < 12 && found < 4; ++steps) {
    const bool enters = !listing.tree.is_text(node) && listing.shows(node) && !listing.skips(node, piece.record);
    if (enters && (listing.view.flow(node) != reading::Flow::emphasis || !listing.view.classes(node).empty())) {
      visit(node);
      ++found;
    }
    node = enters ? node + 1 : listing.tree.end(node);
  }
}

bool is_wordy(Look look) { return look == Look::text || look == Look::prose; }

// How much the elements themselves say that two parts are the same, from 0 to 4.
float element_likeness(const Traits& slot, const Traits& part) {
  const bool same_look = slot.look == part.look || (is_wordy(slot.look) && is_wordy(part.look));
  const float classes = class_overlap(slot, part);
  const float inside = overlap(slot.inside, part.inside);
  const bool kin = slot.family == part.family && (slot.family == Family::heading || slot.family == Family::cell);
  if (slot.tag != part.tag && !kin) {
    if (classes >= 0.5F) return 2 * classes;
    if ((slot.has_classes() || part.has_classes()) && !slot.only_child) return 0;
    // A name is a link in one record and plain text in the next.
    const Family stronger = std::max(slot.family, part.family);
    const bool with_text = std::min(slot.family, part.family) == Family::text;
    return stronger == Family::emphasis || (stronger == Family::phrase && with_text && same_look) ? 0.3F : 0;
  }
  if (!slot.has_classes() && !part.has_classes()) return 2;
  if (classes == 1) return 4;
  if (kin) return 1 + classes;
  // <span class="meta author"> is not <span class="meta date">.
  if (classes > 0) return classes >= 0.5F || same_look || inside > 0.5F ? 0.5F + 3 * classes : 0;
  if (!slot.has_classes() || !part.has_classes())
    return inside > 0 || (same_look && slot.inside == part.inside) ? 0.5F : 0;
  // Generated class names differ from record to record.
  return (inside > 0.6F && std::popcount(slot.inside) > 2) || (slot.rare && part.rare && same_look) ? 0.5F : 0;
}

}  // namespace

Traits traits_of(Listing& listing, const Part& part) {
  Traits traits{.label = part.label,
                .look = part.ambiguous ? part.look : look_of(listing, part.piece),
                .ambiguous = part.ambiguous};
  if (part.key != text_key) {
    set_tag(traits, listing.tree.name(part.piece.begin));
    for (const std::uint32_t name : listing.view.classes(part.piece.begin)) add_class(traits, name);
  }
  for_each_inside(listing, part.piece, [&](NodeId node) {
    traits.inside |= bit_of(word_hash(listing.tree.name(node)));
    for (const std::uint32_t name : listing.view.classes(node)) traits.inside |= bit_of(name);
  });
  const NodeId words = listing.first_words(part.piece);
  if (words != no_node && listing.view.letters(words) <= longest_label)
    traits.text = label_hash(listing.tree.text(words));
  return traits;
}

Traits traits_of(const LayoutPart& part) {
  Traits traits{.look = part.look};
  if (!part.tag.empty()) set_tag(traits, part.tag);
  for (const std::string& name : part.classes) add_class(traits, reading::class_hash(name));
  for (const std::string_view name : part.inside) {
    traits.inside |= bit_of(name.starts_with('.') ? reading::class_hash(name.substr(1)) : word_hash(name));
  }
  if (!part.label.empty()) traits.label = label_hash(part.label);
  if (!part.text.empty()) traits.text = label_hash(part.text);
  return traits;
}

void describe_traits(Listing& listing, const Part& part, LayoutPart& out) {
  if (part.key != text_key) out.tag = listing.tree.name(part.piece.begin);
  out.look = part.ambiguous ? part.look : look_of(listing, part.piece);
  const auto add = [&](const std::string& name) {
    if (std::find(out.inside.begin(), out.inside.end(), name) == out.inside.end()) out.inside.push_back(name);
  };
  for_each_inside(listing, part.piece, [&](NodeId node) {
    add(std::string(listing.tree.name(node)));
    ascii::for_each_word(listing.tree.attribute(node, Attr::class_), [&](std::string_view name) {
      if (out.inside.size() < 12) add("." + std::string(name));
    });
  });
}

std::uint64_t inside_key(const Listing& listing, const Piece& piece) {
  std::uint64_t key = 0;
  for_each_inside(listing, piece, [&](NodeId node) { key = mix(key, key_of(listing.view, node)); });
  return key;
}

bool same_element(const Traits& a, const Traits& b) {
  return a.tag == b.tag && (a.has_classes() || b.has_classes() ? class_overlap(a, b) >= 0.6F : true);
}

bool same_heading(const Traits& a, const Traits& b) {
  return a.family == Family::heading && a.tag == b.tag && class_overlap(a, b) > 0;
}

float likeness(const Traits& slot, const Traits& part) {
  float score = element_likeness(slot, part);
  if (slot.label != 0 && part.label != 0) return slot.label == part.label ? 8 + score : 0;
  if (score == 0) return 0;
  if (slot.label != part.label) {
    // A label is only looked for among like siblings, so the same words may have been taken for plain text.
    const bool same_words = slot.text == part.text || (part.label != 0 && slot.text == part.label);
    if (score < 4 && !same_words) return 0;
    score /= 2;
  }
  if (slot.look == part.look) {
    score += 1.5F;
  } else if (is_wordy(slot.look) && is_wordy(part.look)) {
    score += 0.8F;
  } else if (slot.look == Look::none || part.look == Look::none) {
    score += 0.5F;
  } else if (part.ambiguous && score < 4 && slot.family != Family::cell &&
             std::min(slot.look, part.look) > Look::number) {
    return 0;  // A date is no price.
  }
  if (slot.text != 0 && slot.text == part.text) score += 1.5F;
  return score + (slot.inside == part.inside ? 1.5F : 1.5F * overlap(slot.inside, part.inside));
}

}  // namespace refrain::columns
