#include "slot_tree.hpp"

#include <algorithm>
#include <utility>

#include "alignment.hpp"
#include "cells.hpp"
#include "grid.hpp"
#include "labels.hpp"

#include "matching.hpp"
#include "prose.hpp"
#include "recall.hpp"
#include "sublists.hpp"
#include "survey.hpp"

namespace refrain::columns {
namespace {

// Past these a slot is one value, which keeps the work after matching, and a saved layout, small.
constexpr std::uint32_t deepest_slot = 48;
constexpr std::size_t largest_tree = 2000;

class Grower {
 public:
  Grower(Listing& listing, std::span<const LayoutPart> known)
      : listing_(listing),
        view_(listing.view),
        tree_(listing.tree),
        known_(known),
        recall_(listing, known),
        labeller_(listing),
        aligner_(listing) {}

  SlotTree run() {
    plant();
    for (std::uint32_t slot = 0; slot < slots().size(); ++slot) {
      if (slots()[slot].piece_count == 0) continue;
      inherit(slots()[slot]);
      divide(slot);
    }
    if (known_.empty()) {
      name_loose_cells();
    } else {
      find_moved(listing_, known_, grown_);
    }
    return std::move(grown_);
  }

 private:
  std::vector<Slot>& slots() { return grown_.slots; }
  [[nodiscard]] bool is_known(std::uint32_t slot) const { return slot < known_.size(); }

  void name_loose_cells() {
    const Slot& root = slots()[0];
    if (root.line || root.cut == Cut::cells || root.children.size() < 2) return;
    std::vector<std::string> headers = find_loose_headers(listing_, root.example.piece.begin, root.children.size());
    for (std::size_t i = 0; i < headers.size(); ++i) {
      Slot& cell = slots()[root.children[i]];
      if (!cell.label.empty()) continue;
      cell.label = std::move(headers[i]);
      cell.is_grid_cell = true;
    }
  }

  void plant() {
    grown_.known = known_.size();
    slots().reserve(known_.size() + 32);
    for (std::uint32_t slot = 0; slot < known_.size(); ++slot) {
      const LayoutPart& part = known_[slot];
      slots().push_back({.parent = part.parent,
                         .label = part.label,
                         .position = part.position,
                         .line = part.line,
                         .repeats = part.repeats,
                         .cut = part.cut});
      if (slot > 0) slots()[part.parent].children.push_back(slot);
    }
    if (known_.empty()) slots().emplace_back();
    Slot& root = slots()[0];
    grown_.pool.reserve(8 * listing_.spans.size());
    for (const records::RecordSpan& span : listing_.spans) {
      grown_.pool.push_back({span.begin, span.end, root.piece_count++});
      root.line = root.line || (known_.empty() && !listing_.is_element(grown_.pool.back()));
    }
    if (root.piece_count == 0) return;
    const NodeId head = head_of(listing_, grown_.pool[0]);
    root.example = {.piece = grown_.pool[0], .key = head == no_node ? text_key : key_of(view_, head)};
  }

  void inherit(Slot& slot) {
    if (&slot != slots().data()) {
      const Slot& parent = slots()[slot.parent];
      slot.depth = parent.depth + 1;
      slot.is_grid_cell = parent.cut == Cut::cells;
      slot.is_fragment = parent.cut == Cut::phrases || parent.cut == Cut::nodes ||
                         (slot.line && slot.example.key == text_key && !slot.joined);
      slot.under_header = slot.is_grid_cell ? !slot.label.empty() : parent.under_header && parent.children.size() == 1;
      slot.in_list = parent.in_list || slot.repeats;
      slot.in_heading = parent.in_heading;
      slot.in_link = parent.in_link;
      slot.in_control = parent.in_control;
    }
    if (slot.line) return;
    const NodeId node = slot.example.piece.begin;
    const Tag tag = tree_.tag(node);
    slot.in_heading = slot.in_heading || is_heading(tag);
    // A card that is a link is not a title.
    slot.in_link = slot.in_link || (tag == Tag::a && (!view_.has_block(node) || view_.texts(node) <= 1));
    slot.in_control = slot.in_control || tag == Tag::button || tag == Tag::select ||
                      (tag == Tag::label && view_.has_control(node)) || tree_.attribute(node, Attr::role) == "button";
  }

  void open_pieces(std::uint32_t slot) {
    insides_.clear();
    const bool line = slots()[slot].line;
    for (const Piece& piece : grown_.pieces(slot)) {
      insides_.push_back(!line && listing_.is_element(piece) ? Piece{piece.begin + 1, piece.end, piece.record} : piece);
    }
  }

  [[nodiscard]] bool may_divide(const Slot& slot) const {
    const bool is_select = !slot.line && tree_.tag(slot.example.piece.begin) == Tag::select;
    return slot.depth < deepest_slot && grown_.slots.size() < largest_tree && !slot.joined && !is_select;
  }

  void divide(std::uint32_t slot) {
    if (is_known(slot) && slots()[slot].cut == Cut::whole) return;
    if (divide_rows(slot)) return;
    open_pieces(slot);
    if (!is_known(slot) && (!may_divide(slots()[slot]) || unwrap(slot))) return;
    Cut cut =
        is_known(slot) ? slots()[slot].cut : first_cut(listing_, slots()[slot], grown_.pieces(slot), insides_, tally_);
    if (cut == Cut::whole || cut == Cut::cells) return;
    recall_.turn_to(slots()[slot].children);
    cut = find_parts(cut, is_known(slot));
    if (cut == Cut::whole || parts_.empty() || !aligner_.align(parts_, insides_.size(), recall_.traits())) return;
    slots()[slot].cut = cut;
    distribute(slot);
  }

  // Unless the cut is `settled`, the parts may show that another is better, which is returned.
  Cut find_parts(Cut cut, bool settled) {
    parts_.clear();
    for (std::uint32_t owner = 0; owner < insides_.size(); ++owner) {
      list_parts(listing_, insides_[owner], owner, cut, parts_);
    }
    listing_.spend(16 * parts_.size());
    if (recall_.empty() && !several_in_a_piece()) return cut;
    mark_ambiguous();
    labeller_.label(parts_, insides_.size(), recall_.labels());
    if (!settled && cut == Cut::blocks) cut = cut_for_blocks(listing_, parts_, insides_.size(), fills_record(), tally_);
    if (cut == Cut::whole) return cut;
    if (cut == Cut::paragraphs) join_paragraphs(listing_, parts_);
    find_sublists(listing_, parts_);
    recall_.mark_sublists(parts_);
    chain_sublists(parts_);
    return cut;
  }

  // Most elements only wrap another, the same in every record, and there is nothing to match.
  bool unwrap(std::uint32_t slot) {
    const NodeId first = insides_[0].begin;
    const auto wraps = [&](const Piece& inside) {
      return listing_.is_element(inside) && listing_.shows(inside.begin) &&
             !listing_.skips(inside.begin, inside.record) && same_key(view_, inside.begin, first);
    };
    if (!std::all_of(insides_.begin(), insides_.end(), wraps)) return false;
    const std::uint32_t child = add_slot(slot);
    slots()[slot].cut = Cut::blocks;
    slots()[slot].children = {child};
    fill(child, insides_);
    return true;
  }

  void fill(std::uint32_t number, std::span<const Piece> elements) {
    Slot& slot = slots()[number];
    slot.first_piece = grown_.pool.size();
    slot.piece_count = static_cast<std::uint32_t>(elements.size());
    if (!elements.empty()) slot.example = {.piece = elements[0], .key = key_of(view_, elements[0].begin)};
    grown_.pool.insert(grown_.pool.end(), elements.begin(), elements.end());
  }

  [[nodiscard]] bool several_in_a_piece() const {
    return std::adjacent_find(parts_.begin(), parts_.end(),
                              [](const Part& a, const Part& b) { return a.owner == b.owner; }) != parts_.end();
  }

  [[nodiscard]] bool fills_record() const {
    const records::RecordSpan& span = listing_.spans[insides_[0].record];
    return listing_.amount(insides_[0]).letters == listing_.amount({span.begin, span.end, insides_[0].record}).letters;
  }

  // A key that no piece has twice says which part is which. Only other parts need a closer look, which costs more.
  void mark_ambiguous() {
    tally_.clear();
    numbers_.clear();
    doubtful_.clear();
    for (const Part& part : parts_) {
      numbers_.push_back(tally_.add(part.key, part.owner));
      if (numbers_.back() == doubtful_.size()) doubtful_.push_back(recall_.doubts(part));
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Tally::Entry& key = tally_[numbers_[i]];
      parts_[i].ambiguous = key.total > key.groups || doubtful_[numbers_[i]];
      if (parts_[i].ambiguous) parts_[i].look = look_of(listing_, parts_[i].piece);
    }
  }

  std::uint32_t add_slot(std::uint32_t parent) {
    slots().push_back({.parent = parent});
    return static_cast<std::uint32_t>(slots().size() - 1);
  }

  void distribute(std::uint32_t slot) {
    numbers_ = slots()[slot].children;  // The aligner's numbers, as the tree's.
    numbers_.resize(aligner_.order().size(), unmatched);
    std::vector<std::uint32_t> children;
    children.reserve(numbers_.size());
    for (const std::uint32_t number : aligner_.order()) {
      if (numbers_[number] == unmatched) numbers_[number] = add_slot(slot);
      children.push_back(numbers_[number]);
    }
    const std::span<const std::uint32_t> places = aligner_.slots();
    for (const std::uint32_t place : places) {
      if (place != unmatched) ++slots()[numbers_[place]].piece_count;
    }
    std::size_t end = grown_.pool.size();
    for (const std::uint32_t child : children) {
      slots()[child].first_piece = end;
      end += std::exchange(slots()[child].piece_count, 0);
    }
    grown_.pool.resize(end);
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (places[i] != unmatched) place(parts_[i], numbers_[places[i]]);
    }
    slots()[slot].children = std::move(children);
  }

  void place(const Part& part, std::uint32_t number) {
    Slot& slot = slots()[number];
    if (slot.piece_count == 0) slot.example = part;
    grown_.pool[slot.first_piece + slot.piece_count++] = part.piece;
    if (is_known(number)) return;
    slot.line = slot.line || !listing_.is_element(part.piece);
    slot.repeats = slot.repeats || part.continues;
    slot.joined = slot.joined || (part.joined && slot.example.key == text_key);
    if (part.label != 0 && slot.piece_count == 1) slot.label = label_text(tree_, part.label_node);
  }

  bool divide_rows(std::uint32_t slot) {
    const std::span<const Piece> rows = grown_.pieces(slot);
    const auto is_row = [&](const Piece& piece) {
      return tree_.tag(piece.begin) == Tag::tr && listing_.is_element(piece);
    };
    if (is_known(slot) ? slots()[slot].cut != Cut::cells : !may_divide(slots()[slot])) return false;
    if (!is_known(slot) && !std::all_of(rows.begin(), rows.end(), is_row)) return false;
    insides_.clear();
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(insides_), is_row);
    if (insides_.empty()) return false;
    std::vector<CellColumn> columns = cut_into_cells(listing_, insides_, slot == 0, is_known(slot));
    if (columns.empty()) return false;

    std::vector<CellColumn> known;
    for (const std::uint32_t child : slots()[slot].children)
      known.push_back({slots()[child].position, slots()[child].label});
    const std::vector<std::uint32_t> matches =
        known.empty() ? std::vector(columns.size(), unmatched) : match_cells(columns, known);
    slots()[slot].cut = Cut::cells;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::uint32_t child = matches[i] == unmatched ? add_slot(slot) : slots()[slot].children[matches[i]];
      if (matches[i] == unmatched) slots()[slot].children.push_back(child);
      if (!is_known(child)) {
        slots()[child].position = columns[i].position;
        slots()[child].label = std::move(columns[i].header);
      }
      fill(child, std::exchange(columns[i].cells, {}));
    }
    return true;
  }

  Listing& listing_;
  const reading::PageView& view_;
  const html::TagTree& tree_;
  std::span<const LayoutPart> known_;
  SlotTree grown_;
  Recall recall_;
  Labeller labeller_;
  Aligner aligner_;
  Tally tally_;
  std::vector<Piece> insides_;
  std::vector<Part> parts_;

  std::vector<bool> doubtful_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace

SlotTree grow_slots(Listing& listing, std::span<const LayoutPart> known) { return Grower(listing, known).run(); }

}  // namespace refrain::columns
