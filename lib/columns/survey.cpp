#include "survey.hpp"

#include "lines.hpp"

namespace refrain::columns {
namespace {

struct Survey {
  NodeId first_element = no_node;
  bool blocks = false;
  bool bare_text = false;
  bool digits = false;
  bool mixed = false;          ///< Whether the elements differ in tag or class.
  bool several = false;        ///< Whether some piece has more than one node that shows.
  bool several_texts = false;  ///< Whether some piece has words in more than one text node, at any depth.
  bool several_links = false;
  std::size_t letters = 0;

  void add(const Listing& listing, const Piece& inside) {
    const reading::PageView& view = listing.view;
    std::uint32_t nodes = 0;
    std::uint32_t texts = 0;
    std::uint32_t links = 0;
    for (const NodeId node : listing.tree.siblings(inside.begin, inside.end)) {
      if (listing.skips(node, inside.record)) continue;
      blocks = blocks || view.has_block(node);
      digits = digits || view.has_digit(node);
      texts += view.texts(node);
      links += view.has_link(node);
      letters += view.letters(node);
      if (is_bare_text(listing, node)) {
        bare_text = true;
        ++nodes;
      } else if (!listing.tree.is_text(node) && listing.shows(node)) {
        if (first_element == no_node) first_element = node;
        mixed = mixed || !same_key(view, node, first_element);
        ++nodes;
      }
    }
    several = several || nodes > 1;
    several_texts = several_texts || texts > 1;
    several_links = several_links || links > 1;
  }
};

}  // namespace

Cut first_cut(Listing& listing, const Slot& slot, std::span<const Piece> pieces, std::span<const Piece> insides,
              Tally& tally) {
  const auto is_one_text = [&](const Piece& inside) {
    return inside.begin == inside.end || (inside.begin + 1 == inside.end && listing.tree.is_text(inside.begin));
  };
  if (std::all_of(insides.begin(), insides.end(), is_one_text)) return Cut::whole;
  Survey seen;
  for (const Piece& inside : insides) seen.add(listing, inside);
  if (seen.first_element == no_node && !(seen.blocks && seen.bare_text)) return Cut::whole;
  // One text is one value, however each record wraps it.
  if (!seen.several_texts && (seen.bare_text || (seen.mixed && !seen.several))) return Cut::whole;
  if (seen.digits && seen.several && read_as_one(listing, pieces)) return Cut::whole;
  if (seen.blocks || (!seen.several && !seen.bare_text)) return Cut::blocks;
  // A header names one value, so a short line under it is not taken apart, unless it is a list of like items.
  const bool terse = seen.letters <= 32 * insides.size() && (seen.bare_text || seen.mixed);
  if (slot.under_header && terse && !seen.several_links) return Cut::whole;
  return cut_for_lines(listing, insides, slot.in_heading || slot.in_link, tally);
}

}  // namespace refrain::columns
