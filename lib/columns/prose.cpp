#include "prose.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>
#include <utility>

#include "looks.hpp"

namespace refrain::columns {
namespace {

// The first node in `node` that shows text.
NodeId first_shown(const Listing& listing, NodeId node) {
  for (const NodeId child : listing.tree.children(node)) {
    if (listing.view.letters(child) > 0 && !listing.view.hides(child)) return child;
  }
  return no_node;
}

// A line of text, or a `p` or `div` without a class that starts with some, and has no label or form of its own.
bool is_paragraph(const Listing& listing, const Part& part) {
  if (part.label != 0 || is_figure(part.look) || part.look == Look::url) return false;
  if (part.key == text_key) return true;
  const NodeId node = part.piece.begin;
  const Tag tag = listing.tree.tag(node);
  if ((tag != Tag::p && tag != Tag::div) || !listing.view.classes(node).empty()) return false;
  const NodeId first = first_shown(listing, node);
  if (first == no_node) return false;
  if (listing.tree.is_text(first)) return true;
  const bool styled = listing.tree.tag(first) == Tag::span && listing.view.classes(first).empty() && tag == Tag::p;
  return styled ? !listing.view.has_link(first)
                : is_emphasis(listing, first) && listing.tree.end(first) < part.piece.end;
}

// "<p><b>Summary:</b> A long text</p>" can go on in further paragraphs.
bool opens_prose(const Listing& listing, Part part) {
  const bool labelled = std::exchange(part.label, 0) != 0;
  return labelled && part.look == Look::prose && is_paragraph(listing, part);
}

// What authors put between their paragraphs.
bool is_insert(const Listing& listing, const Part& part) {
  const Tag tag = listing.tree.tag(part.piece.begin);
  // Forums wrap them: <div class="codebox"><pre>
  for (NodeId node = part.piece.begin; node < std::min(part.piece.end, part.piece.begin + 3); ++node) {
    const Tag inner = listing.tree.tag(node);
    const bool wraps =
        node == part.piece.begin || 10 * listing.view.letters(node) >= 9 * listing.view.letters(part.piece.begin);
    if ((inner == Tag::blockquote || inner == Tag::pre) && wraps) return true;
  }
  const bool list = (tag == Tag::ul || tag == Tag::ol) && listing.view.classes(part.piece.begin).empty();
  return part.label == 0 && list &&
         2 * listing.view.link_letters(part.piece.begin) < listing.view.letters(part.piece.begin);
}

struct BlockCensus {
  std::size_t letters = 0;
  std::size_t paragraphs = 0;
  std::size_t paragraph_letters = 0;
  std::size_t inserted_letters = 0;
  std::size_t lines = 0;                           ///< The paragraphs that are bare lines.
  std::size_t others = 0;                          ///< The parts with text that are neither paragraphs nor inserts.
  std::size_t with_paragraphs = 0;                 ///< Pieces.
  std::size_t runs = 0;                            ///< Pairs of paragraphs that follow one another.
  std::size_t long_runs = 0;                       ///< Those whose first is long.
  std::size_t fewest = ~std::size_t{0}, most = 0;  ///< Paragraphs in a piece that has any.
  bool anchored = false;                           ///< Whether nearly every piece has some other part, once.
};

BlockCensus take_census(Listing& listing, std::span<const Part> parts, std::size_t pieces, Tally& others) {
  BlockCensus census;
  others.clear();
  std::size_t in_piece = 0;
  std::size_t before = 0;  // The letters of the part before, if that is a paragraph.
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Part& part = parts[i];
    const std::size_t letters = listing.amount(part.piece).letters;
    census.letters += letters;
    if (letters > 0 && is_paragraph(listing, part)) {
      ++in_piece;
      census.paragraph_letters += letters;
      census.lines += part.key == text_key;
      census.runs += before > 0;
      census.long_runs += before >= 45;
      before = letters;
    } else if (is_insert(listing, part)) {
      census.inserted_letters += letters;
    } else if (letters > 0) {
      ++census.others;
      others.add(mix(mix(part.key, part.label), is_figure(part.look) || part.look == Look::url), part.owner);
      before = opens_prose(listing, part) ? letters : 0;
    }
    if (i + 1 < parts.size() && parts[i + 1].owner == part.owner) continue;
    if (in_piece > 0) {
      ++census.with_paragraphs;
      census.paragraphs += in_piece;
      census.fewest = std::min(census.fewest, in_piece);
      census.most = std::max(census.most, in_piece);
    }
    in_piece = before = 0;
  }
  census.anchored = std::any_of(others.entries().begin(), others.entries().end(), [&](const Tally::Entry& other) {
    return 10 * std::size_t{other.groups} >= 7 * pieces &&
           (other.total < 2 * other.groups || other.total > census.paragraphs);
  });
  return census;
}

}  // namespace

Cut cut_for_blocks(Listing& listing, std::span<const Part> parts, std::size_t pieces, bool fills_record, Tally& tally) {
  if (std::none_of(parts.begin(), parts.end(), [&](const Part& part) { return is_paragraph(listing, part); })) {
    return Cut::blocks;
  }
  const BlockCensus census = take_census(listing, parts, pieces, tally);
  const bool varies = census.most > census.fewest;
  // Long texts of very different lengths are prose even if their authors keep to some labels.
  const bool essays = census.letters > 1000 * pieces && census.most > census.fewest + 8 &&
                      2 * census.with_paragraphs > pieces &&
                      std::none_of(parts.begin(), parts.end(),
                                   [&](const Part& part) { return !listing.view.classes(part.piece.begin).empty(); });
  if (essays && !fills_record) return Cut::whole;
  const bool wordy = 2 * census.long_runs > census.runs;
  const bool flows = census.runs > 0 && (census.most > census.fewest + 2 || (wordy && (varies || census.lines > 0)));
  if (census.anchored) return flows ? Cut::paragraphs : Cut::blocks;

  const bool mostly_prose = 5 * (census.paragraph_letters + census.inserted_letters) >= 2 * census.letters &&
                            2 * census.with_paragraphs >= pieces;
  if (!mostly_prose) return flows ? Cut::paragraphs : Cut::blocks;
  if (flows || wordy || census.inserted_letters > 0 || census.letters > 150 * pieces) {
    // A fixed stack of a short block and a long one is a title and its summary.
    return !varies && !wordy && census.most > 1 && census.lines == 0 ? Cut::blocks : Cut::whole;
  }
  // "12 Quay St<br>Leith" is one address, unless it is all that the record has.
  const bool only_lines = census.others * 4 < pieces && census.lines == census.paragraphs;
  return only_lines && !(fills_record && census.fewest > 1) ? Cut::whole : Cut::blocks;
}

void join_paragraphs(Listing& listing, std::vector<Part>& parts) {
  std::size_t kept = 0;
  bool open = false;  // Whether the last part that was kept is a run of paragraphs.
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Part part = parts[i];
    open = open && parts[kept - 1].owner == part.owner;
    const bool paragraph = is_paragraph(listing, part);
    // A link or picture on a line of its own is part of the text if the text goes on after it.
    const bool between = open && part.label == 0 && listing.view.classes(part.piece.begin).empty() &&
                         i + 1 < parts.size() && parts[i + 1].owner == part.owner &&
                         is_paragraph(listing, parts[i + 1]);
    if (open && (paragraph || between || is_insert(listing, part))) {
      parts[kept - 1].piece.end = part.piece.end;
      parts[kept - 1].joined = true;
      continue;
    }
    open = paragraph || listing.tree.tag(part.piece.begin) == Tag::blockquote || opens_prose(listing, part);
    if (open) {
      part.key = text_key;

      part.look = Look::prose;
    }
    parts[kept++] = part;
  }
  parts.resize(kept);
}

}  // namespace refrain::columns
