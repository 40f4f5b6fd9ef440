#include "values.hpp"

#include <refrain/core/ascii.hpp>

#include "addresses.hpp"

namespace refrain::columns {
namespace {

std::string_view hint_of(const html::TagTree& tree, NodeId node) {
  for (const Attr attribute : {Attr::aria_label, Attr::alt, Attr::title}) {
    const std::string_view hint = ascii::trim(tree.attribute(node, attribute));
    if (!hint.empty()) return hint;
  }
  return {};
}

void append_words(std::string_view text, std::string& out) {
  const std::size_t begin = out.size();
  ascii::for_each_word(text, [&](std::string_view word) { out.append(out.size() > begin ? " " : "").append(word); });
}

}  // namespace

// A slot that is divided has only its own element's attributes; its children have theirs.
std::string_view Values::attribute_of(const Slot& slot, const Piece& piece, Reading reading) const {
  const html::TagTree& tree = listing_.tree;
  const auto within = [&](NodeId node) { return slot.cut == Cut::whole || node == piece.begin; };
  std::string_view found;
  const auto search = [&](auto may_hold, auto address_of) {
    (void)listing_.find(
        piece, [&](NodeId node) { return within(node) && may_hold(node); },
        [&](NodeId node) { return !(found = address_of(node)).empty(); });
    return found;
  };
  switch (reading) {
    case Reading::link:
      return search(
          [&](NodeId node) { return listing_.view.has_link(node); },
          [&](NodeId node) { return listing_.is_link(node) ? link_address(tree, node) : std::string_view(); });
    case Reading::image:
      return search([&](NodeId node) { return listing_.view.has_image(node); },
                    [&](NodeId node) { return image_address(tree, node); });
    default:
      return search([&](NodeId node) { return node < piece.begin + 8; },
                    [&](NodeId node) { return hint_of(tree, node); });
  }
}

// Labels and buttons are the same in every record, and need be read only once.
bool Values::repeats_first(const Piece& piece, const Piece& first, const Cell& cell) const {
  const html::TagTree& tree = listing_.tree;
  const auto is_one_text = [&](const Piece& p) {
    return p.end - p.begin <= 2 && tree.end(p.begin) == p.end && tree.is_text(p.end - 1);
  };
  return listing_.view.text_hash(piece.begin) == listing_.view.text_hash(first.begin) && cell.record == first.record &&
         is_one_text(piece) && is_one_text(first) && listing_.view.letters(first.begin) > 0 &&
         tree.text(piece.end - 1) == tree.text(first.end - 1);
}

Cells Values::read(std::uint32_t slot, Reading reading) {
  Cells cells;
  const std::span<const Piece> pieces = tree_.pieces(slot);
  for (const Piece& piece : pieces) {
    listing_.spend(piece.end - piece.begin);
    std::size_t begin = text_.size();
    if (reading == Reading::text && !cells.empty() && repeats_first(piece, pieces[0], cells[0])) {
      listing_.spend_on_bytes(cells[0].length);
      cells.push_back({cells[0].begin, cells[0].length, piece.record});
      continue;
    }
    if (reading == Reading::text) {
      listing_.append_text(piece, text_);
      begin += begin > 0 && text_.size() > begin;  // The space that separates it from the text before.
    } else if (reading == Reading::depth) {
      text_ += std::to_string(listing_.spans[piece.record].depth);
    } else if (reading == Reading::hint) {
      append_words(attribute_of(tree_.slots[slot], piece, reading), text_);
    } else {
      text_ += attribute_of(tree_.slots[slot], piece, reading);
    }
    if (text_.size() == begin) continue;
    listing_.spend_on_bytes(text_.size() - begin);
    if (cells.empty()) cells.reserve(pieces.size());
    cells.push_back({begin, static_cast<std::uint32_t>(text_.size() - begin), piece.record});
  }
  return cells;
}

void fill_gaps(Cells& cells, const Cells& others) {
  Cells merged;
  merged.reserve(cells.size() + others.size());
  auto own = cells.begin();
  for (const Cell& other : others) {
    while (own != cells.end() && own->record < other.record) merged.push_back(*own++);
    if (own == cells.end() || own->record != other.record) merged.push_back(other);
  }
  merged.insert(merged.end(), own, cells.end());
  cells = std::move(merged);
}

}  // namespace refrain::columns
