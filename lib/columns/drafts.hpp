// Everything that could be a column, before the choice among them.
#pragma once

#include "matching.hpp"
#include "values.hpp"

namespace refrain::columns {

struct Draft {
  std::vector<Source> sources;
  Cells cells;
  std::uint32_t slot = 0;
  Reading reading = Reading::text;
  std::uint32_t owner = unmatched;  ///< For a link or hint: the draft of the text or picture that it belongs to.
  bool list = false;
  bool dropped = false;
  bool ends_in_colon = false;

  std::uint32_t filled = 0;  ///< In how many records it has a value.
  bool constant = false;     ///< Whether it has several values, and all are the same but for a plural.
  float variety = 1;         ///< The share of its values that are distinct.
  float length = 0;          ///< Of a value, on average.
  Look look = Look::none;

  std::string label;    ///< What the page calls it.
  bool headed = false;  ///< Whether the label is a table's header.
  std::string role;     ///< What its markup or values suggest that it is.
  std::string name;

  [[nodiscard]] bool is_text() const { return reading == Reading::text || reading == Reading::hint; }
};

/// A list's drafts, in reading order, with what they were read from.
struct Drafting {
  Listing& listing;
  const SlotTree& tree;
  Values values;
  std::vector<Draft> drafts;
  std::vector<std::vector<std::string>> marks;  ///< For each slot.
  std::vector<bool> trims;                      ///< For each slot, as in LayoutPart.
  std::vector<bool> strays;  ///< For each slot, whether it gives no column only because few records have it.

  /// Reads the slots that came from no layout.
  Drafting(Listing& records, const SlotTree& slots);

  [[nodiscard]] const Slot& slot_of(const Draft& draft) const { return tree.slots[draft.slot]; }
  [[nodiscard]] std::string_view first_value(const Draft& draft) const { return values[draft.cells.front()]; }
  /// Brings `filled` and the figures after it up to date.
  void measure(Draft& draft);

 private:
  void read_slot(std::uint32_t number, std::size_t first_inside);
  void read_text(std::uint32_t number);
  std::uint32_t add(Source source, Cells cells);

  std::vector<std::uint64_t> hashes_;
};

}  // namespace refrain::columns
