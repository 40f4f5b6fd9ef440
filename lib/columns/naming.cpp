#include "naming.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include <algorithm>
#include <utility>

#include "tally.hpp"

namespace refrain::columns {
namespace {

constexpr std::size_t longest_name = 64;

// On one line, and cut between characters if it is too long.
std::string tidy_name(std::string_view words) {
  std::string name;
  ascii::for_each_word(words.substr(0, 4 * longest_name),
                       [&](std::string_view word) { name.append(name.empty() ? "" : " ").append(word); });
  for (std::size_t at = 0; (at = name.find("\u00A0", at)) != std::string::npos;) name.replace(at, 2, " ");
  if (name.size() > longest_name || words.size() > 4 * longest_name) {
    std::size_t end = std::min(longest_name, name.size() - 1);
    while (end > 0 && (static_cast<unsigned char>(name[end]) & 0xC0) == 0x80) --end;
    name.resize(end);
  }
  return std::string(ascii::trim(name));
}

// Hands out names, with a number after those that are taken.
class Names {
 public:
  std::string claim(const std::string& wanted, char joiner) {
    std::string name = wanted;
    for (std::uint32_t uses = use(name); uses > 1;) {
      name = wanted + joiner + std::to_string(uses);
      uses = use(name) == 1 ? 1 : use(wanted);
    }
    return name;
  }

 private:
  std::uint32_t use(const std::string& name) { return uses_[uses_.add(hash_bytes(ascii::to_lower(name)), 0)].total; }

  Tally uses_;
};

template <typename Score>
Draft* best_of(std::vector<Draft>& drafts, Score score) {
  Draft* best = nullptr;
  float best_score = 0;
  for (Draft& draft : drafts) {
    const float own = draft.dropped ? 0 : score(draft) * static_cast<float>(draft.filled);
    if (own <= best_score) continue;
    best = &draft;
    best_score = own;
  }
  return best;
}

// In a thread, or a list of long dated texts, the short name that comes first is the author's.
void find_author(Drafting& drafting) {
  const auto any = [&](auto holds) {
    return std::any_of(drafting.drafts.begin(), drafting.drafts.end(),
                       [&](const Draft& d) { return !d.dropped && holds(d); });
  };
  if (any([](const Draft& d) { return d.role == "author" || (d.role == "title" && d.variety > 0.5F); })) return;
  const bool posts = any([](const Draft& d) { return d.look == Look::date; }) &&
                     any([](const Draft& d) { return d.length > 200 && d.is_text() && d.role.empty(); });
  if (!posts && !any([](const Draft& d) { return d.reading == Reading::depth; })) return;
  for (Draft& draft : drafting.drafts) {
    if (draft.dropped || draft.reading != Reading::text || !draft.role.empty() || draft.look != Look::text ||
        draft.constant)
      continue;
    if (draft.length <= 16 && draft.label.empty() && draft.name.empty() &&
        draft.filled == drafting.listing.spans.size())
      draft.role = "author";
    return;
  }
}

// The title is the text that is marked as one, or else the longest link, or else the first line that differs each time.
Draft* find_title(Drafting& drafting) {
  const auto texts = std::count_if(drafting.drafts.begin(), drafting.drafts.end(),
                                   [](const Draft& d) { return !d.dropped && d.is_text(); });
  const bool has_author = std::any_of(drafting.drafts.begin(), drafting.drafts.end(),
                                      [](const Draft& d) { return !d.dropped && d.role == "author"; });
  bool first = true;
  return best_of(drafting.drafts, [&](const Draft& draft) -> float {
    if (!draft.is_text() || draft.list || !draft.label.empty()) return 0;
    const float size = std::min(draft.length, 40.0F) * (0.2F + draft.variety);
    const Slot& slot = drafting.slot_of(draft);
    if (draft.role == "title") return (slot.in_link ? 16.0F : 8.0F) * (slot.in_heading ? 2.0F : 1.0F) * size;
    // Shops call a product's name its description.
    if ((draft.role == "description" || draft.role == "category") && slot.in_link && draft.variety > 0.8F)
      return (slot.in_heading ? 16 : 0.5F) * size;
    const bool plain = draft.role.empty() && (draft.look == Look::text || (draft.look == Look::prose && slot.in_link));
    if (!plain || draft.variety < 0.7F || 2 * std::size_t{draft.filled} < drafting.listing.spans.size()) return 0;
    if (slot.in_link) return has_author && draft.length < 16 ? 0 : size;
    const bool opens = std::exchange(first, false);
    return opens && draft.name.empty() && !has_author && (texts > 1 || draft.reading == Reading::hint) ? 0.1F : 0;
  });
}

std::string name_by_look(const Drafting& drafting, const Draft& draft, bool titled) {
  const bool sentence = draft.length > 45 || (draft.length > 25 && drafting.first_value(draft).ends_with('.'));
  if (draft.look == Look::prose || (titled && sentence && !draft.list)) return titled ? "description" : "text";
  if (draft.look == Look::number) return "number";
  return draft.list ? "items" : "text";
}

// What the page calls a cell goes to its main text. Its other values get their roles added: "Case date".
bool is_main_of_label(const std::vector<Draft>& drafts, std::size_t index) {
  const Draft& draft = drafts[index];
  for (std::size_t other = index; other-- > 0 && index - other < 8;) {
    if (!drafts[other].dropped && drafts[other].is_text())
      return drafts[other].label != draft.label || drafts[other].filled < draft.filled / 2;
  }
  return true;
}

void name_texts(Drafting& drafting, Names& names, Draft* title) {
  std::vector<Draft>& drafts = drafting.drafts;
  const bool titled =
      title != nullptr && title->variety > 0.5F && 2 * std::size_t{title->filled} > drafting.listing.spans.size();
  std::vector<std::size_t> order;
  for (std::size_t index = 0; index < drafts.size(); ++index) {
    if (!drafts[index].dropped && drafts[index].is_text()) order.push_back(index);
  }
  // The page's own words come first. Of two that want one name, the fuller gets it, or for a plain "text" a long one.
  const auto claim_of = [&](std::size_t index) {
    const Draft& draft = drafts[index];
    const bool unnamed = draft.role.empty() && draft.name.empty();
    const float share = static_cast<float>(draft.filled) * (!unnamed ? 1 : draft.length > 45 ? draft.length : 0);
    return std::pair(!draft.label.empty() || &draft == title, draft.label.empty() ? share : 0);
  };
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return claim_of(a) > claim_of(b); });
  for (const std::size_t index : order) {
    Draft& draft = drafts[index];
    std::string own = &draft == title         ? "title"
                      : draft.role == "title" ? "subtitle"
                      : draft.role.empty()    ? draft.name
                                              : draft.role;
    std::string label = tidy_name(draft.label);
    if (label.empty()) {
      draft.name = own.empty() ? name_by_look(drafting, draft, titled) : tidy_name(own);
      draft.name = names.claim(draft.name, '_');
    } else {
      if (own.empty() && draft.look == Look::prose) own = "description";
      if (!own.empty() && !is_main_of_label(drafts, index)) label.append(" ").append(own);
      draft.name = names.claim(label, ' ');
    }
  }
}

// The best of several "text" columns has that name. The others are "text_2" and so on from left to right.
void number_in_reading_order(std::vector<Draft>& drafts, std::span<const LayoutColumn> taken) {
  if (!taken.empty()) return;
  std::vector<std::pair<std::string_view, Draft*>> numbered;
  for (Draft& draft : drafts) {
    const std::size_t joint = draft.name.size() - 2;
    if (draft.dropped || !draft.label.empty() || draft.name.size() < 3 || draft.name[joint] != '_') continue;
    numbered.emplace_back(std::string_view(draft.name).substr(0, joint), &draft);
    for (std::size_t i = numbered.size() - 1, later = i; i-- > 0 && later - i < 32;) {
      if (numbered[i].first != numbered[later].first) continue;
      char& a = numbered[i].second->name.back();
      char& b = numbered[later].second->name.back();
      if (a > b) std::swap(a, b);
      later = i;
    }
  }
}

std::string name_address(const Drafting& drafting, const Draft& draft, bool is_main, Names& names) {
  const std::string kind = draft.reading == Reading::image ? "image" : draft.list ? "links" : "link";
  const Draft* const owner =
      draft.owner == unmatched || drafting.drafts[draft.owner].dropped ? nullptr : &drafting.drafts[draft.owner];
  if (const std::string label =
          tidy_name(owner != nullptr && owner->is_text() && !owner->label.empty() ? owner->name : draft.label);
      !label.empty()) {
    return names.claim(ascii::iends_with(label, kind) && owner == nullptr ? label : label + " " + kind, ' ');
  }
  if (draft.reading == Reading::image) return names.claim(draft.list ? "images" : "image", '_');
  return names.claim(is_main || owner == nullptr ? kind : owner->name + "_" + kind, '_');
}

}  // namespace

void name_drafts(Drafting& drafting, std::span<const LayoutColumn> taken) {
  std::vector<Draft>& drafts = drafting.drafts;
  Names names;
  for (const LayoutColumn& column : taken) names.claim(column.column.name, '_');
  if (taken.empty()) find_author(drafting);
  Draft* const title = find_title(drafting);
  name_texts(drafting, names, title);

  number_in_reading_order(drafts, taken);

  // The record's own link is the title's; or else one that has no text, or the only one that differs each time.
  Draft* const link = best_of(drafts, [&](const Draft& draft) -> float {
    if (draft.reading != Reading::link || draft.list) return 0;
    const Draft* const owner = draft.owner == unmatched ? nullptr : &drafts[draft.owner];
    if (owner != nullptr && owner == title) return 100;
    const bool own =
        owner == nullptr || owner->dropped || owner->role.empty() || owner->role == "url" || owner->role == "date";
    return own ? draft.variety : 0;
  });
  for (Draft& draft : drafts) {
    if (!draft.dropped && draft.reading == Reading::image) draft.name = name_address(drafting, draft, false, names);
    if (!draft.dropped && draft.reading == Reading::depth) draft.name = names.claim("depth", '_');
  }
  if (link != nullptr) link->name = name_address(drafting, *link, true, names);
  for (Draft& draft : drafts) {
    if (!draft.dropped && draft.reading == Reading::link && &draft != link)
      draft.name = name_address(drafting, draft, false, names);
  }
}

ColumnType type_of(const Draft& draft) {
  if (draft.reading == Reading::link) return ColumnType::url;
  if (draft.reading == Reading::image) return ColumnType::image;
  if (draft.look == Look::price || (draft.look == Look::number && draft.role == "price")) return ColumnType::price;
  if (draft.look == Look::number) return ColumnType::number;
  return draft.look == Look::date ? ColumnType::date : ColumnType::text;
}

}  // namespace refrain::columns
