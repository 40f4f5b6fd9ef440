#include <refrain/columns/layout.hpp>
#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <utility>

#include "choice.hpp"
#include "looks.hpp"
#include "marks.hpp"
#include "punctuation.hpp"
#include "traits.hpp"

namespace refrain::columns {
namespace {

std::size_t count_records(std::span<const Piece> pieces) {
  std::size_t records = 0;
  for (std::size_t i = 0; i < pieces.size(); ++i) records += i == 0 || pieces[i].record != pieces[i - 1].record;
  return records;
}

// The class names of the first piece that most of the others have too.
std::vector<std::string> common_classes(const Listing& listing, std::span<const Piece> pieces) {
  pieces = pieces.first(std::min<std::size_t>(pieces.size(), 32));
  std::vector<std::string> names;
  ascii::for_each_word(listing.tree.attribute(pieces[0].begin, Attr::class_), [&](std::string_view name) {
    const std::uint32_t hash = reading::class_hash(name);
    const auto holders = std::count_if(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      const std::span<const std::uint32_t> classes = listing.view.classes(piece.begin);
      return std::binary_search(classes.begin(), classes.end(), hash);
    });
    if (2 * static_cast<std::size_t>(holders) > pieces.size() && names.size() < 32) names.emplace_back(name);
  });
  return names;
}

// The words that every piece starts with, or "".
std::string constant_opening(const Listing& listing, std::span<const Piece> pieces) {
  const NodeId first = listing.first_words(pieces[0]);
  if (pieces.size() < 2 || first == no_node || listing.view.letters(first) > longest_label) return {};
  const bool constant = std::all_of(pieces.begin(), pieces.end(), [&](const Piece& piece) {
    const NodeId words = listing.first_words(piece);
    return words != no_node && listing.view.text_hash(words) == listing.view.text_hash(first);
  });
  return constant ? listing.view.text(first) : std::string();
}

// The words before a colon that most pieces start with, or "". They were too rare among the slot's siblings to be taken
// for a label, but on another page they may be.
std::string usual_label(const Listing& listing, std::span<const Piece> pieces) {
  pieces = pieces.first(std::min<std::size_t>(pieces.size(), 32));
  std::vector<std::string_view> labels;
  for (const Piece& piece : pieces) {
    const NodeId words = listing.first_words(piece);
    if (words != no_node) labels.push_back(split_at_colon(trim_blanks(listing.tree.text(words))).label);
  }
  for (const std::string_view label : labels) {
    const auto holders = static_cast<std::size_t>(std::ranges::count(labels, label));
    if (holders > 1 && 2 * holders > pieces.size()) return std::string(label);
  }
  return {};
}

LayoutPart describe_slot(const Drafting& drafting, std::uint32_t number) {
  Listing& listing = drafting.listing;
  const Slot& slot = drafting.tree.slots[number];
  const std::span<const Piece> pieces = drafting.tree.pieces(number);
  LayoutPart part{.label = slot.label,
                  .position = slot.position,
                  .line = slot.line,
                  .repeats = slot.repeats,
                  .trim = drafting.trims[number],
                  .cut = slot.cut,
                  .marks = drafting.marks[number]};
  if (pieces.empty()) return part;
  part.usual = drafting.tree.known == 0 && 5 * count_records(pieces) >= 4 * listing.spans.size();
  if (number == 0) return part;
  describe_traits(listing, slot.example, part);
  if (drafting.tree.slots[slot.parent].cut == Cut::cells) {
    part.inside.clear();  // A cell is known by its header or position.
    return part;
  }
  if (slot.is_grid_cell) part.label.clear();  // The header of a loose table only gave the column its name.
  if (!part.tag.empty()) part.classes = common_classes(listing, pieces);
  if (part.label.empty()) part.text = constant_opening(listing, pieces);
  if (part.label.empty() && part.text.empty()) part.text = usual_label(listing, pieces);
  return part;
}

// A slot that was too rare to give a column is left out, so that it can give one on a page where it is common.
std::vector<bool> slots_to_keep(const Drafting& drafting, std::span<const LayoutColumn> columns) {
  const SlotTree& tree = drafting.tree;
  std::vector<bool> kept(tree.slots.size());
  for (const LayoutColumn& column : columns) {
    for (const Source& source : column.sources) kept[source.part] = true;
  }
  for (auto slot = static_cast<std::uint32_t>(kept.size()); slot-- > 0;) {
    const bool is_value = tree.slots[slot].cut == Cut::whole && tree.slots[slot].piece_count > 0;
    if (slot < tree.known || slot == 0 || (is_value && !drafting.strays[slot])) kept[slot] = true;
    if (kept[slot]) kept[tree.slots[slot].parent] = true;
  }
  return kept;
}

// Numbers the parts in reading order.
Layout write_layout(const Drafting& drafting, std::span<const LayoutPart> known, std::vector<LayoutColumn> columns) {
  const SlotTree& tree = drafting.tree;
  const std::vector<bool> kept = slots_to_keep(drafting, columns);
  Layout layout{.columns = std::move(columns)};
  std::vector<std::uint32_t> numbers(tree.slots.size());
  for (std::vector<std::uint32_t> pending = {0}; !pending.empty();) {
    const std::uint32_t slot = pending.back();
    pending.pop_back();
    numbers[slot] = static_cast<std::uint32_t>(layout.parts.size());
    layout.parts.push_back(slot < known.size() ? known[slot] : describe_slot(drafting, slot));
    layout.parts.back().parent = numbers[tree.slots[slot].parent];
    const std::vector<std::uint32_t>& children = tree.slots[slot].children;
    std::copy_if(children.rbegin(), children.rend(), std::back_inserter(pending),
                 [&](std::uint32_t child) { return kept[child]; });
  }
  for (LayoutColumn& column : layout.columns) {
    for (Source& source : column.sources) source.part = numbers[source.part];
  }
  return layout;
}

// Whether a new column only says again what an old one says, or is the old one in differently built records.
// In the second case its sources are added to the old one's.
bool fold_into(Drafting& drafting, const Draft& draft, const LayoutColumn& added, const Cells& old_cells,
               LayoutColumn& old) {
  if (old.sources.empty() || (old.sources[0].reading != draft.reading)) return false;
  drafting.listing.spend(draft.cells.size() + old_cells.size());
  std::size_t shared = 0;
  std::size_t equal = 0;
  auto other = old_cells.begin();
  for (const Cell& cell : draft.cells) {
    while (other != old_cells.end() && other->record < cell.record) ++other;
    if (other == old_cells.end() || other->record != cell.record) continue;
    ++shared;
    equal += drafting.values[*other] == drafting.values[cell];
  }
  if (equal == draft.cells.size() && draft.label.empty()) return true;
  const std::string_view role = draft.reading == Reading::link    ? "link"
                                : draft.reading == Reading::image ? "image"
                                                                  : std::string_view(draft.role);
  if (shared > 0 || !draft.label.empty() || role != old.column.name) return false;
  old.sources.insert(old.sources.end(), added.sources.begin(), added.sources.end());
  return true;
}

}  // namespace

Layout learn_layout(const reading::PageView& view, std::span<const records::RecordSpan> spans, const Limits& limits) {
  Listing listing(view, spans, limits);
  const SlotTree tree = grow_slots(listing);
  Drafting drafting(listing, tree);
  return write_layout(drafting, {}, choose_columns(drafting));
}

Layout extend_layout(const reading::PageView& view, std::span<const records::RecordSpan> spans, const Layout& layout,
                     const Limits& limits) {
  Listing listing(view, spans, limits);
  const SlotTree tree = grow_slots(listing, layout.parts);
  Drafting drafting(listing, tree);
  const std::vector<LayoutColumn> added = choose_columns(drafting, layout.columns);
  if (added.empty()) return layout;
  std::vector<LayoutColumn> columns = layout.columns;
  std::vector<Cells> old_cells;
  old_cells.reserve(columns.size());
  for (const LayoutColumn& column : columns) old_cells.push_back(read_column(drafting.values, tree, layout, column));
  for (std::size_t i = 0; i < added.size(); ++i) {
    bool folded = false;
    for (std::size_t old = 0; old < old_cells.size() && !folded; ++old) {
      folded = fold_into(drafting, drafting.drafts[i], added[i], old_cells[old], columns[old]);
    }
    if (!folded) columns.push_back(added[i]);
  }
  return write_layout(drafting, layout.parts, std::move(columns));
}

std::vector<Fit> measure_fit(const reading::PageView& view, std::span<const records::RecordSpan> spans,
                             const Layout& layout, const Limits& limits) {
  Listing listing(view, spans, limits);
  const SlotTree tree = grow_slots(listing, layout.parts);
  std::vector<Fit> fits(spans.size());
  std::vector<std::size_t> unknown_letters(spans.size());
  std::vector<std::uint32_t> last_counted(spans.size(), unmatched);  // A record's slot counts once.
  float usual = 0;
  for (std::uint32_t slot = 0; slot < tree.slots.size(); ++slot) {
    const std::span<const Piece> pieces = tree.pieces(slot);
    if (slot >= tree.known) {
      if (tree.slots[slot].parent >= tree.known) continue;
      for (const Piece& piece : pieces) unknown_letters[piece.record] += listing.amount(piece).letters;
      continue;
    }
    const LayoutPart& part = layout.parts[slot];
    if (part.cut != Cut::whole) continue;
    const float weight = !part.usual ? 0 : part.look == Look::none ? 0.25F : 1;
    usual += weight;
    const auto count = [&](const Piece& piece) {
      if (std::exchange(last_counted[piece.record], slot) == slot) return;
      if (part.look != Look::none && listing.amount(piece).letters == 0) return;
      const bool lacks_figure = is_figure(part.look) && listing.is_element(piece) && !view.has_digit(piece.begin);
      fits[piece.record].usual += lacks_figure ? weight / 2 : weight;
      ++fits[piece.record].values;
    };
    std::ranges::for_each(pieces, count);
    // A value in a new wrapper does not count, or whatever wraps a record would pass for one.
    for (const std::uint32_t elsewhere : tree.moved[slot]) {
      if (tree.slots[elsewhere].parent < tree.known) std::ranges::for_each(tree.pieces(elsewhere), count);
    }
  }
  for (std::uint32_t record = 0; record < fits.size(); ++record) {
    Fit& fit = fits[record];
    const std::size_t letters = listing.amount({spans[record].begin, spans[record].end, record}).letters;
    const std::size_t unknown = std::min(unknown_letters[record], letters);
    if (fit.values > 0) fit.known = letters == 0 ? 1 : 1 - static_cast<float>(unknown) / static_cast<float>(letters);
    fit.usual = usual > 0 ? fit.usual / usual : fit.known;
  }
  return fits;
}

}  // namespace refrain::columns
