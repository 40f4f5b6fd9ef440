#include "drafts.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "looks.hpp"
#include "marks.hpp"
#include "punctuation.hpp"

namespace refrain::columns {
namespace {

// The look of at least two values in three, judged on a few that are spread over the column.
Look common_look(const Values& values, const Cells& cells, float length) {
  const Look wordy = length > static_cast<float>(longest_phrase) ? Look::prose : Look::text;
  const std::size_t step = (cells.size() + 8) / 9;
  const std::size_t sample = (cells.size() + step - 1) / step;
  std::array<std::size_t, static_cast<std::size_t>(Look::url) + 1> counts{};
  for (std::size_t i = 0; i < cells.size(); i += step) {
    const Look look = look_of(values[cells[i]]);
    const bool formless = look == Look::text || look == Look::prose;
    const std::size_t count = ++counts[static_cast<std::size_t>(formless ? wordy : look)];
    if (formless ? 3 * count > sample : 3 * count >= 2 * sample) return formless ? wordy : look;
  }
  return wordy;
}

// <span class="number">, 7680</span>
bool separators_cling(const Values& values, const Cells& texts) {
  const auto clings = [&](const Cell& cell) { return trim_separators(values[cell]).size() < cell.length; };
  return texts.size() > 1 && clings(texts.front()) && clings(texts.back()) && clings(texts[texts.size() / 2]);
}

// The label of a count is "vote" in one record and "votes" in the next.
std::string_view singular(std::string_view word) {
  if (word.size() < 4 || word.size() > 12 || !std::all_of(word.begin(), word.end(), ascii::is_alpha)) return word;
  return word.substr(0, word.size() - (word.ends_with("ies") ? 3 : word.ends_with('s') || word.ends_with('y') ? 1 : 0));
}

struct Contents {
  std::size_t letters = 0;
  std::size_t link_letters = 0;
  std::size_t links = 0;
  std::size_t images = 0;
};

Contents contents_of(const Listing& listing, std::span<const Piece> pieces) {
  Contents contents;
  for (const Piece& piece : pieces) {
    bool link = false;
    bool image = false;
    for (const NodeId node : listing.tree.siblings(piece.begin, piece.end)) {
      contents.letters += listing.view.letters(node);
      contents.link_letters += listing.view.link_letters(node);
      link = link || listing.view.has_link(node);
      image = image || listing.view.has_image(node);
    }
    contents.links += link;
    contents.images += image;
  }
  return contents;
}

}  // namespace

Drafting::Drafting(Listing& records, const SlotTree& slots)
    : listing(records),
      tree(slots),
      values(records, slots),
      marks(slots.slots.size()),
      trims(marks.size()),
      strays(marks.size()) {
  struct Visit {
    std::uint32_t slot;
    std::size_t next_child;
    std::size_t first_draft;
  };
  drafts.reserve(tree.slots.size() + 4);
  std::vector<Visit> path = {{0, 0, 0}};
  while (!path.empty()) {
    Visit& visit = path.back();
    const std::vector<std::uint32_t>& children = tree.slots[visit.slot].children;
    if (visit.next_child < children.size()) {
      path.push_back({children[visit.next_child++], 0, drafts.size()});
      continue;
    }
    if (visit.slot >= tree.known && tree.slots[visit.slot].piece_count > 0) read_slot(visit.slot, visit.first_draft);
    path.pop_back();
  }
  const auto is_reply = [](const records::RecordSpan& span) { return span.depth > 0; };
  if (tree.known == 0 && std::any_of(listing.spans.begin(), listing.spans.end(), is_reply))
    add({0, Reading::depth}, values.read(0, Reading::depth));
}

// `first_inside` is the first draft of the slot's descendants, which have been read.
void Drafting::read_slot(std::uint32_t number, std::size_t first_inside) {
  const Slot& slot = tree.slots[number];
  const std::span<const Piece> pieces = tree.pieces(number);
  bool link = false;
  bool image = false;
  if (slot.cut == Cut::whole) {
    const Contents contents = contents_of(listing, pieces);
    // The odd link or smiley in a text is no column.
    const bool wordy = contents.letters > 40 * pieces.size();
    const bool always_linked = 5 * contents.links >= 4 * pieces.size() && contents.letters < 200 * pieces.size();
    link = contents.links > 0 &&
           (2 * contents.link_letters >= contents.letters || !wordy || always_linked || slot.under_header);
    image = contents.images > 0 && (contents.letters == 0 || (wordy ? 4 * contents.images >= 3 * pieces.size()
                                                                    : 2 * contents.images >= pieces.size()));
    if (image) add({number, Reading::image}, values.read(number, Reading::image));
    if (contents.letters > 0) {
      read_text(number);
    } else if (const std::uint32_t hint = add({number, Reading::hint}, values.read(number, Reading::hint));
               hint != unmatched) {
      if (hint > first_inside) drafts[hint].owner = hint - 1;
    }
  } else if (!slot.line) {
    for (const Piece& piece : pieces) {
      link = link || listing.tree.tag(piece.begin) == Tag::a;
      image = image || (listing.tree.has(piece.begin, Attr::style) && listing.view.has_image(piece.begin));
    }
    if (image) add({number, Reading::image}, values.read(number, Reading::image));
  }
  const std::uint32_t added = link ? add({number, Reading::link}, values.read(number, Reading::link)) : unmatched;
  if (added == unmatched) return;
  const auto weight = [](const Draft& draft) {
    if (draft.reading != Reading::text) return draft.reading == Reading::image ? 0.5F : 0;
    return static_cast<float>(draft.filled) * draft.variety * std::min(draft.length, 40.0F);
  };
  const auto owner = std::max_element(drafts.begin() + static_cast<std::ptrdiff_t>(first_inside), drafts.end() - 1,
                                      [&](const Draft& a, const Draft& b) { return weight(a) < weight(b); });
  if (owner != drafts.end() - 1 && owner->reading != Reading::link)
    drafts.back().owner = static_cast<std::uint32_t>(owner - drafts.begin());
}

void Drafting::read_text(std::uint32_t number) {
  const Slot& slot = tree.slots[number];
  Cells texts = values.read(number, Reading::text);
  if (texts.empty()) return;
  const bool ends_in_colon = values[texts[0]].ends_with(':') || values[texts[0]].ends_with("：");
  marks[number] = find_marks(values, texts, slot);
  trims[number] = slot.is_fragment || (!slot.is_grid_cell && separators_cling(values, texts));
  std::vector<Cells> segments = split_at_marks(values, std::move(texts), marks[number], trims[number]);
  // Where a label opens most texts, the others are values all the same.
  const bool opens = segments.size() > 1 && !starts_with_separator(marks[number][0]);
  if (opens) fill_gaps(segments[1], std::exchange(segments[0], {}));
  for (std::uint32_t segment = 0; segment < segments.size(); ++segment) {
    if (add({number, Reading::text, segment}, std::move(segments[segment])) == unmatched) continue;
    Draft& draft = drafts.back();
    draft.ends_in_colon = ends_in_colon;
    if (segment > 0) draft.label = trim_separators(trim_blanks(marks[number][segment - 1]));
    if (opens && segment == 1) draft.sources.push_back({number, Reading::text, 0});
  }
}

std::uint32_t Drafting::add(Source source, Cells cells) {
  if (cells.empty()) return unmatched;
  Draft& draft = drafts.emplace_back();
  draft.sources = {source};
  draft.cells = std::move(cells);
  draft.slot = source.part;
  draft.reading = source.reading;
  measure(draft);
  const Slot& slot = slot_of(draft);
  const bool paragraphs =
      slot.repeats && draft.look == Look::prose && listing.tree.tag(slot.example.piece.begin) != Tag::li;
  draft.list = slot.in_list && !paragraphs && draft.cells.size() > draft.filled;
  return static_cast<std::uint32_t>(drafts.size() - 1);
}

void Drafting::measure(Draft& draft) {
  const Cells& cells = draft.cells;
  std::size_t bytes = 0;
  draft.filled = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    bytes += cells[i].length;
    draft.filled += i == 0 || cells[i].record != cells[i - 1].record;
  }
  draft.length = static_cast<float>(bytes) / static_cast<float>(cells.size());
  const auto word = [&](const Cell& cell) {
    return draft.reading == Reading::text ? singular(values[cell]) : values[cell];
  };
  const auto same = [&](const Cell& cell) { return word(cell) == word(cells[0]); };
  draft.constant = cells.size() > 1 && std::all_of(cells.begin() + 1, cells.end(), same);

  constexpr std::size_t sample = 24;
  hashes_.clear();
  for (std::size_t i = 0; i < std::min(cells.size(), sample); ++i) {
    const std::string_view value = values[cells[i]];
    const std::uint64_t hash = mix(value.size(), hash_bytes(value.size() > 200 ? value.substr(0, 64) : value));
    if (std::find(hashes_.begin(), hashes_.end(), hash) == hashes_.end()) hashes_.push_back(hash);
  }
  draft.variety = static_cast<float>(hashes_.size()) / static_cast<float>(std::min(cells.size(), sample));
  if (draft.reading == Reading::depth) draft.look = Look::number;
  if (draft.is_text()) draft.look = common_look(values, cells, draft.length);
}

}  // namespace refrain::columns
