#include "pruning.hpp"

#include <algorithm>
#include <utility>

#include "looks.hpp"

namespace refrain::columns {
namespace {

// Each draft is compared with at most this many before it, which keeps very wide tables linear.
constexpr std::size_t reach = 96;

bool share_a_record(Listing& listing, const Cells& a, const Cells& b) {
  auto x = a.begin();
  auto y = b.begin();
  while (x != a.end() && y != b.end() && x->record != y->record) ++(x->record < y->record ? x : y);
  listing.spend(1 + static_cast<std::size_t>((x - a.begin()) + (y - b.begin())));
  return x != a.end() && y != b.end();
}

// Whether the two are in different cells of one table row.
bool in_different_cells(const Drafting& drafting, std::uint32_t a, std::uint32_t b) {
  const SlotTree& tree = drafting.tree;
  while (a != b) (a > b ? a : b) = tree.slots[std::max(a, b)].parent;
  const Slot& row = tree.slots[a];
  const auto in_every_row = [&](std::uint32_t cell) { return tree.slots[cell].piece_count == row.piece_count; };
  const bool is_row = !row.line && drafting.listing.tree.tag(row.example.piece.begin) == Tag::tr;
  return row.cut == Cut::cells ||
         (is_row && row.children.size() <= 4 && std::all_of(row.children.begin(), row.children.end(), in_every_row));
}

bool are_variants(const Drafting& drafting, const Draft& a, const Draft& b, bool adjacent) {
  if (a.reading != b.reading || a.label != b.label || a.filled + b.filled > drafting.listing.spans.size()) return false;
  if (in_different_cells(drafting, a.slot, b.slot)) return false;
  if (a.reading == Reading::image) return true;
  if (a.reading == Reading::link) {
    // A record's own link is on its picture or on its title.
    const auto is_own = [&](const Draft& link) {
      if (link.owner == unmatched) return false;
      return drafting.drafts[link.owner].reading == Reading::image || drafting.drafts[link.owner].role == "title";
    };
    return a.owner == b.owner || (is_own(a) && is_own(b));
  }
  if (a.look != b.look && (is_figure(a.look) || is_figure(b.look))) return false;
  if (!a.label.empty() || (!a.role.empty() && a.role == b.role)) return true;
  const Slot& x = drafting.slot_of(a);
  const Slot& y = drafting.slot_of(b);
  const bool named_apart =
      (!a.role.empty() && !b.role.empty()) || (a.name != b.name && !a.name.empty() && !b.name.empty());
  if (x.example.key == y.example.key && a.look == b.look &&
      !drafting.listing.view.classes(x.example.piece.begin).empty())
    return true;
  if (named_apart || a.constant != b.constant) return false;
  // Between them they are in nearly every record, at the same place.
  const bool complete = 10 * std::size_t{a.filled + b.filled} >= 9 * drafting.listing.spans.size();
  const bool like_length = a.length < 4 * b.length && b.length < 4 * a.length;
  return (complete && like_length && (adjacent || (a.look == b.look && x.in_link == y.in_link))) ||
         (a.look == Look::prose && b.look == Look::prose);
}

void hand_links_on(std::vector<Draft>& drafts, std::size_t from, std::size_t to) {
  for (std::size_t link = from + 1; link < std::min(drafts.size(), from + reach); ++link) {
    if (drafts[link].owner == from) drafts[link].owner = static_cast<std::uint32_t>(to);
  }
}

// Whether every value of `copy` is in the same record of `original`.
bool is_copy(Drafting& drafting, const Draft& copy, const Draft& original) {
  auto other = original.cells.begin();
  for (const Cell& cell : copy.cells) {
    drafting.listing.spend(1);
    while (other != original.cells.end() &&
           (other->record < cell.record ||
            (other->record == cell.record && drafting.values[*other] != drafting.values[cell])))
      ++other;
    if (other == original.cells.end() || other->record != cell.record) return false;
  }
  return true;
}

// Two counts can agree by chance, and a header says that two columns are two things.
bool may_be_copies(const Drafting& drafting, const Draft& a, const Draft& b) {
  if (a.is_text() != b.is_text() || (!a.is_text() && a.reading != b.reading)) return false;
  if (!a.is_text()) return true;
  if (!a.label.empty() && !b.label.empty() && a.label != b.label) return false;
  const bool distinctive = std::min(a.filled, b.filled) >= 3 ? !a.constant && !b.constant : a.length > 8;
  const bool two_roles = !a.role.empty() && !b.role.empty() && a.role != b.role;
  return distinctive ||
         (!two_roles && !in_different_cells(drafting, a.slot, b.slot) && (a.length > 4 || a.name == b.name));
}

// Of two copies, the one to keep has more values; then it is the title, or the title's link; then it is the first.
float worth(const Drafting& drafting, const Draft& draft) {
  const Draft& text = draft.reading == Reading::link && draft.owner != unmatched ? drafting.drafts[draft.owner] : draft;
  if (text.reading != Reading::text || text.dropped) return 0;
  return 1 + (text.label.empty() ? 0.0F : 2.0F) +
         (text.role == "title" ? 2
          : text.role.empty()  ? 0.5F
          : &text == &draft    ? 1
                               : 0);
}

}  // namespace

void merge_variants(Drafting& drafting) {
  std::vector<Draft>& drafts = drafting.drafts;
  for (std::size_t later = 1; later < drafts.size(); ++later) {
    if (drafts[later].dropped || drafts[later].filled == drafting.listing.spans.size()) continue;
    bool adjacent = true;
    for (std::size_t earlier = later; earlier-- > later - std::min(later, reach);) {
      Draft& kept = drafts[earlier];
      Draft& variant = drafts[later];
      if (kept.dropped || kept.reading != variant.reading) continue;
      if (!are_variants(drafting, kept, variant, std::exchange(adjacent, false))) continue;
      if (share_a_record(drafting.listing, kept.cells, variant.cells)) continue;
      // The variant that more records have gives the column its place and name.
      const bool swap = variant.filled > kept.filled;
      Draft& winner = swap ? variant : kept;
      Draft& loser = swap ? kept : variant;
      fill_gaps(winner.cells, loser.cells);
      winner.sources.insert(winner.sources.end(), loser.sources.begin(), loser.sources.end());
      winner.list = winner.list || loser.list;
      if (winner.role.empty()) winner.role = loser.role;
      drafting.measure(winner);
      loser.dropped = true;
      hand_links_on(drafts, swap ? earlier : later, swap ? later : earlier);
      if (!swap) break;
    }
  }
}

void drop_copies(Drafting& drafting) {
  std::vector<Draft>& drafts = drafting.drafts;
  for (std::size_t later = 1; later < drafts.size(); ++later) {
    for (std::size_t earlier = later - std::min(later, reach); earlier < later && !drafts[later].dropped; ++earlier) {
      Draft& a = drafts[earlier];
      Draft& b = drafts[later];
      if (a.dropped || a.is_text() != b.is_text()) continue;
      const bool keep_later =
          b.cells.size() != a.cells.size() ? b.cells.size() > a.cells.size() : worth(drafting, b) > worth(drafting, a);
      Draft& copy = keep_later ? a : b;
      Draft& original = keep_later ? b : a;
      if (!is_copy(drafting, copy, original) || !may_be_copies(drafting, a, b)) continue;
      copy.dropped = true;
      if (original.role.empty()) original.role = copy.role;
      if (original.reading == Reading::link && 2 * copy.filled > original.filled &&
          worth(drafting, copy) > worth(drafting, original))
        original.owner = copy.owner;
      if (original.is_text()) hand_links_on(drafts, keep_later ? earlier : later, keep_later ? later : earlier);
    }
  }
}

void drop_strays(Drafting& drafting) {
  std::vector<Draft>& drafts = drafting.drafts;
  const std::size_t records = drafting.listing.spans.size();
  const auto width = [&] {
    return static_cast<std::size_t>(
        std::count_if(drafts.begin(), drafts.end(), [](const Draft& d) { return !d.dropped; }));
  };
  const auto drop_below = [&](std::size_t percent, auto eligible) {
    for (Draft& draft : drafts) {
      const bool has_header = draft.headed && drafting.slot_of(draft).is_grid_cell;
      if (draft.dropped || has_header || 100 * std::size_t{draft.filled} > percent * records || !eligible(draft))
        continue;
      draft.dropped = true;
      for (const Source& source : draft.sources)
        drafting.strays[source.part] = drafting.strays[source.part] || draft.is_text();
    }
  };
  const auto is_address = [](const Draft& draft) {
    return draft.reading == Reading::link || draft.reading == Reading::image;
  };
  const auto is_unnamed = [&](const Draft& draft) {
    const auto outdoes = [&](const Draft& other) {
      return !other.dropped && other.role == draft.role && other.filled > draft.filled;
    };
    drafting.listing.spend(drafts.size());
    return draft.label.empty() && (draft.role.empty() || std::any_of(drafts.begin(), drafts.end(), outdoes));
  };
  // Where a price or a count leads is seldom wanted, unless it is the record's only link of its own.
  const auto own_links = std::count_if(drafts.begin(), drafts.end(), [](const Draft& d) {
    return !d.dropped && d.reading == Reading::link && d.variety == 1;
  });
  const auto is_side_link = [&](const Draft& draft) {
    if (draft.reading != Reading::link || draft.owner == unmatched || (own_links == 1 && draft.variety == 1))
      return false;
    const Draft& owner = drafts[draft.owner];
    const bool permalink = owner.look == Look::date || drafting.first_value(owner).starts_with('#');
    return !permalink &&
           (is_figure(owner.look) || (owner.is_text() && !owner.headed && (owner.dropped || owner.variety < 0.3F) &&
                                      owner.role != "title" && owner.role != "author" && draft.filled < records));
  };
  if (width() > comfortable_width / 2) drop_below(10, is_address);
  if (width() > comfortable_width) drop_below(100, is_side_link);
  if (width() > comfortable_width) drop_below(25, is_address);
  if (width() > comfortable_width) drop_below(10, is_unnamed);
  if (width() > 2 * comfortable_width) drop_below(20, [](const Draft& draft) { return draft.label.empty(); });
  if (width() > 2 * comfortable_width) drop_below(5, [](const Draft&) { return true; });
}

}  // namespace refrain::columns
