#include "labels.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>

#include "punctuation.hpp"

namespace refrain::columns {

namespace {

// Whether the piece is an element of two things: the words at `node`, and then a value of a few texts at most.
bool opens_pair(const Listing& listing, const Piece& piece, NodeId node) {
  const reading::PageView& view = listing.view;
  if (!listing.is_element(piece)) return false;
  NodeId label = node;
  while (view.texts(listing.tree.parent(label)) == 1 && label != piece.begin) label = listing.tree.parent(label);
  if (label == piece.begin || view.texts(listing.tree.parent(label)) != view.texts(piece.begin)) return false;
  std::size_t values = 0;
  for (const NodeId sibling : listing.tree.children(listing.tree.parent(label))) values += view.texts(sibling) > 0;
  return values == 2 && !view.has_link(label) && (view.texts(piece.begin) <= 4 || is_cell(listing.tree.tag(label)));
}

}  // namespace

std::string_view label_text(const html::TagTree& tree, NodeId node) {
  const std::string_view text = trim_blanks(tree.text(node));
  const std::string_view label = split_at_colon(text).label;
  return label.empty() ? text : label;
}

std::uint32_t label_hash(std::string_view label) {
  std::uint32_t hash = 2166136261U;
  for (const char c : label) {
    const auto byte = static_cast<unsigned char>(c);
    const bool blank = byte <= ' ' || byte == 0xC2 || byte == 0xA0;
    if (!blank) hash = (hash ^ (byte | 0x20U)) * 16777619U;
  }
  return hash | 1;
}

Labeller::Candidate Labeller::candidate_in(const Part& part, bool followed) const {
  const html::TagTree& tree = listing_.tree;
  const Piece& piece = part.piece;
  const Tag tag = tree.tag(piece.begin);
  const Amount amount = listing_.amount(piece);
  const bool may_be_alone = followed && amount.texts == 1 && amount.letters <= longest_label;
  // The start of a title is no label, though it may recur: "Re: ...".
  if ((!may_be_alone && !part.ambiguous) || amount.texts == 0 || tag == Tag::a) return {};
  const NodeId node = listing_.first_words(piece);
  if (node == no_node || tree.tag(tree.parent(node)) == Tag::a) return {};

  const std::string_view text = trim_blanks(tree.text(node));
  const Labelled labelled = split_at_colon(text);
  const bool short_text = text.size() <= longest_label;
  const bool colon_follows = short_text && node + 1 < tree.size() && tree.text(node + 1).starts_with(':');
  Candidate candidate{.node = node};
  candidate.alone = may_be_alone && trim_blanks(labelled.rest).empty() && !listing_.view.has_link(piece.begin);
  if (!labelled.label.empty() || colon_follows) {
    candidate.form = Form::colon;
  } else if (candidate.alone) {
    if (tag == Tag::dt || tag == Tag::th || tag == Tag::label) candidate.form = Form::term;
  } else if (short_text && !listing_.view.has_digit(node) && opens_pair(listing_, piece, node)) {
    candidate.form = Form::opener;
  }
  // A label in a line of its own before an image or a link's text still has its value beside it.
  if (candidate.alone && tree.end(piece.begin) < piece.end && amount.letters == listing_.view.letters(node)) {
    for (const NodeId sibling : tree.siblings(piece.begin, piece.end)) {
      candidate.alone = candidate.alone && !listing_.view.has_image(sibling);
    }
  }
  if (!candidate.alone && (!part.ambiguous || is_heading(tag))) return {};
  if (candidate.form != Form::none) candidate.hash = label_hash(labelled.label.empty() ? text : labelled.label);
  return candidate;
}

bool Labeller::is_label(const Candidate& candidate, std::size_t pieces) const {
  const std::uint32_t recurring = recurring_[candidate.group];
  const Tally::Entry& all = keys_[candidate.group];
  const std::size_t holders = words_.groups(candidate.hash);
  switch (candidate.form) {
    // A rare label counts where its likes recur; "Ann says:" does not, though Ann may post twice.
    case Form::colon: return (holders >= 2 && 3 * holders >= pieces) || 4 * recurring >= 3 * all.total;
    case Form::term: return 2 * recurring >= all.total && all.total > all.groups;
    case Form::opener:
      return holders >= 2 && 4 * holders >= pieces && 5 * recurring >= 4 * all.total && all.total > all.groups;
    case Form::none: break;
  }
  return false;
}

void Labeller::label(std::vector<Part>& parts, std::size_t pieces, std::span<const std::uint32_t> known) {
  candidates_.clear();
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    Candidate candidate = candidate_in(parts[i], i + 1 < parts.size() && parts[i + 1].owner == parts[i].owner);
    candidate.part = i;
    if (candidate.form != Form::none) candidates_.push_back(candidate);
  }
  if (candidates_.empty()) return;

  words_.clear();
  keys_.clear();
  for (Candidate& candidate : candidates_) {
    const Part& part = parts[candidate.part];
    words_.add(candidate.hash, part.owner);
    candidate.group = keys_.add(mix(part.key, static_cast<std::uint64_t>(candidate.form)), part.owner);
  }
  recurring_.assign(keys_.size(), 0);
  const auto is_known = [&](const Candidate& c) {
    return std::find(known.begin(), known.end(), c.hash) != known.end();
  };
  for (const Candidate& candidate : candidates_) {
    recurring_[candidate.group] += words_.groups(candidate.hash) >= 2 || is_known(candidate);
  }
  std::erase_if(candidates_, [&](const Candidate& c) { return !is_known(c) && !is_label(c, pieces); });
  hand_on(parts);
}

// A label that is alone passes to the part after it, and to further links or `dd`s of the same kind.
void Labeller::hand_on(std::vector<Part>& parts) const {
  auto candidate = candidates_.begin();
  const Candidate* waiting = nullptr;
  std::size_t kept = 0;
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    Part part = parts[i];
    const Candidate* own = candidate != candidates_.end() && candidate->part == i ? &*candidate++ : nullptr;
    if (own != nullptr && own->alone) {
      waiting = own;
      continue;
    }
    const Tag tag = listing_.tree.tag(part.piece.begin);
    if (const Candidate* source = own != nullptr ? own : waiting) {
      part.label = source->hash;
      part.label_node = source->node;
    } else if (kept > 0 && (tag == Tag::dd || tag == Tag::a)) {
      const Part& before = parts[kept - 1];
      if (before.owner == part.owner && before.key == part.key) {
        part.label = before.label;
        part.label_node = before.label_node;
      }
    }
    waiting = nullptr;
    parts[kept++] = part;
  }
  parts.resize(kept);
}

}  // namespace refrain::columns
