// How parts are told apart, and how alike two are.
#pragma once

#include "parts.hpp"

namespace refrain::columns {

/// What is compared when a part is matched to a slot. The hashes are the same on every page.
struct Traits {
  enum class Family : std::uint8_t { text, emphasis, phrase, heading, cell, other };

  std::uint32_t tag = 0;
  Family family = Family::text;
  std::uint64_t classes = 0;  ///< A bit for each class name.
  std::uint64_t more_classes = 0;
  std::uint64_t inside = 0;  ///< A bit for each of the first few tags and class names in it.
  std::uint32_t label = 0;
  std::uint32_t text = 0;  ///< A hash of its first words, if they are few.
  Look look = Look::none;
  bool ambiguous = false;   ///< As in Part.
  bool only_child = false;  ///< Whether it is all that its parent has in a saved layout.
  bool rare = false;        ///< Whether its class names are those of one record alone.

  [[nodiscard]] bool has_classes() const { return (classes | more_classes) != 0; }
};

[[nodiscard]] Traits traits_of(Listing& listing, const Part& part);
[[nodiscard]] Traits traits_of(const LayoutPart& part);

/// Fills in the fields of `out` that `traits_of` reads, but for `classes`, `label` and `text`.
void describe_traits(Listing& listing, const Part& part, LayoutPart& out);

/// A quick hash of `Traits::inside`, for one page.
[[nodiscard]] std::uint64_t inside_key(const Listing& listing, const Piece& piece);

/// Whether the two have one tag and much the same class names.
[[nodiscard]] bool same_element(const Traits& a, const Traits& b);

/// Whether the two are headings of one rank with a class name in common.
[[nodiscard]] bool same_heading(const Traits& a, const Traits& b);

/// How well a part fits a slot: 0 if it must not go there, about 1 if it might, and 4 or more if it surely does.
[[nodiscard]] float likeness(const Traits& slot, const Traits& part);

}  // namespace refrain::columns
