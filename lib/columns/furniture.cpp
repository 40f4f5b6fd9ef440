#include "furniture.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <utility>

#include "addresses.hpp"
#include "labels.hpp"
#include "looks.hpp"
#include "punctuation.hpp"
#include "roles.hpp"
#include "vocabulary.hpp"

namespace refrain::columns {
namespace {

enum class Verb : std::uint8_t {
  none,
  acts,   ///< "Reply", "Add to basket": neither the words nor the link are data.
  leads,  ///< "Read more", "Download": the link is.
};

Verb verb_of(std::string_view text) {
  static const Vocabulary<Verb> verbs = {
      {Verb::acts,
       "add reply quote share report like unlike follow unfollow save compare edit delete remove hide flag vote "
       "upvote downvote tweet retweet print subscribe bookmark login log sign close cancel copy embed top back "
       "expand collapse prev next previous toggle quick quickview select send message pin cached similar translate "
       "antworten zitieren teilen melden merken répondre citer partager signaler ajouter haut responder citar "
       "compartir añadir"},
      {Verb::leads,
       "read more view see show details download open continue learn buy shop book apply visit watch play get go "
       "permalink link click weiterlesen mehr lire voir leer ver"}};
  if (text.size() > 40) return Verb::none;
  const auto* const begin = std::find_if(text.begin(), text.end(), ascii::is_alnum);
  const auto* const end =
      std::find_if(begin, text.end(), [](char c) { return ascii::is_space(c) || c == '.' || c == ':'; });
  const Verb verb = verbs[std::string_view(begin, end)];
  // German has the verb last: "Beitrag melden".
  return verb == Verb::none && text.ends_with("en") && text.size() > 8 &&
                 verbs[text.substr(text.rfind(' ') + 1)] == Verb::acts
             ? Verb::acts
             : verb;
}

// The verb that most of a draft's values start with. Titles start with verbs too, but they vary.
Verb common_verb(const Drafting& drafting, const Draft& draft) {
  if (draft.length > 40 || (draft.variety > 0.5F && draft.cells.size() > 2)) return Verb::none;
  const std::size_t sample = draft.constant ? 1 : std::min<std::size_t>(draft.cells.size(), 8);
  std::size_t acts = 0;
  std::size_t leads = 0;
  for (std::size_t i = 0; i < sample; ++i) {
    const std::string_view value = drafting.values[draft.cells[i]];
    const Verb verb = std::any_of(value.begin(), value.end(), ascii::is_digit) ? Verb::none : verb_of(value);
    acts += verb == Verb::acts;
    leads += verb == Verb::leads;
  }
  if (draft.variety > 0.5F && draft.filled == drafting.listing.spans.size()) return Verb::none;
  return 2 * (acts + leads) < sample ? Verb::none : acts >= leads ? Verb::acts : Verb::leads;
}

bool has_words(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](char c) {
    const auto byte = static_cast<unsigned char>(c);
    return ascii::is_alnum(c) || (byte > 0xC2 && byte != 0xE2);
  });
}

// The nearest slot at or above `slot` that has a label.
const Slot* labelled_slot(const SlotTree& tree, std::uint32_t slot) {
  for (; slot != 0; slot = tree.slots[slot].parent) {
    if (!tree.slots[slot].label.empty()) return &tree.slots[slot];
  }
  return nullptr;
}

// Which texts stand together.
class Neighbours {
 public:
  explicit Neighbours(const Drafting& drafting) : drafting_(drafting), texts_(drafting.tree.slots.size()) {
    for (const Draft& draft : drafting.drafts) texts_[draft.slot] += draft.reading == Reading::text;
    for (std::size_t slot = texts_.size(); slot-- > 1;) texts_[drafting.tree.slots[slot].parent] += texts_[slot];
  }

  /// The lowest slot that holds the draft and another text, or else the root.
  [[nodiscard]] std::uint32_t company_of(const Draft& draft) const {
    std::uint32_t slot = draft.slot;
    while (slot != 0 && texts_[slot] < 2) slot = drafting_.tree.slots[slot].parent;
    return slot;
  }
  [[nodiscard]] std::uint32_t texts(std::uint32_t slot) const { return texts_[slot]; }

  /// The text just after or before the draft at `index`, if it is in the same company.
  [[nodiscard]] std::size_t beside(std::size_t index, std::ptrdiff_t direction) const {
    const std::uint32_t company = company_of(drafting_.drafts[index]);
    for (std::size_t other = index + direction; other < drafting_.drafts.size(); other += direction) {
      if (drafting_.drafts[other].reading != Reading::text) continue;
      std::uint32_t slot = drafting_.drafts[other].slot;
      while (slot > company) slot = drafting_.tree.slots[slot].parent;
      return slot == company ? other : unmatched;
    }
    return unmatched;
  }

 private:
  const Drafting& drafting_;
  std::vector<std::uint32_t> texts_;
};

bool is_marked_as_label(const Drafting& drafting, const Draft& draft, std::uint32_t company) {
  const html::TagTree& tree = drafting.listing.tree;
  for (std::uint32_t slot = draft.slot; slot != company && slot != 0; slot = drafting.tree.slots[slot].parent) {
    const NodeId node = drafting.tree.slots[slot].example.piece.begin;
    const Tag tag = tree.tag(node);
    if (tag == Tag::dt || tag == Tag::th || tag == Tag::label) return true;
    const std::string_view classes = tree.attribute(node, Attr::class_);
    for (const std::string_view hint : {"sr-only", "hidden", "material-icon", "icon-", "screen-reader", "offscreen"}) {
      if (ascii::ifind(classes, hint) != std::string_view::npos) return true;
    }
  }
  return false;
}

std::string_view longest_value(const Drafting& drafting, const Draft& draft) {
  const auto shorter = [](const Cell& a, const Cell& b) { return a.length < b.length; };
  return trim_separators(drafting.values[*std::max_element(draft.cells.begin(), draft.cells.end(), shorter)]);
}

// Whether the constant at `index` is a label; if so, its words go to the value beside it.
bool hand_over_label(Drafting& drafting, const Neighbours& neighbours, std::size_t index) {
  const Draft& draft = drafting.drafts[index];
  const Slot& slot = drafting.slot_of(draft);
  const std::string_view words = trim_separators(drafting.first_value(draft));
  if (only_separates(words) && !draft.headed) return true;
  // A sign that only some records have is a value: "✓".
  if (!has_words(words) && !draft.headed) return slot.is_fragment || draft.filled == drafting.listing.spans.size();
  if (!draft.label.empty()) return !draft.headed && label_hash(words) == label_hash(draft.label);
  if (draft.look != Look::text || words.size() > longest_label ||
      (slot.in_link && !draft.ends_in_colon && !slot.is_fragment))
    return false;

  const std::uint32_t company = neighbours.company_of(draft);
  const std::size_t next = neighbours.beside(index, 1);
  const std::size_t previous = neighbours.beside(index, -1);
  const bool is_pair = neighbours.texts(company) == 2 && company != 0;
  const bool connects =
      slot.is_fragment && slot.example.key == text_key && drafting.tree.slots[slot.parent].cut >= Cut::phrases;
  const bool marked = draft.ends_in_colon || is_marked_as_label(drafting, draft, company);
  if (next != unmatched) {
    Draft& value = drafting.drafts[next];
    const NodeId node = slot.example.piece.begin;
    const std::string_view classes = drafting.listing.tree.attribute(node, Attr::class_);
    const bool styled = classes.empty() || classes.find("col") != std::string_view::npos ||
                        ascii::ifind(classes, "label") != std::string_view::npos;
    const bool leads_in = is_connective(words) || (value.look == Look::date && words.ends_with("ed"));
    const bool captions =
        is_pair && !value.constant && styled && !slot.in_heading && !drafting.slot_of(value).in_heading;
    if (!marked && !connects && !leads_in && !captions) return false;
    const bool names = draft.ends_in_colon || connects || leads_in ||
                       (is_pair && !drafting.slot_of(value).in_heading && !slot.in_control);
    if (value.label.empty() && names && !words.starts_with('(')) value.label = words;
    return true;
  }
  // "935" "views"
  const bool counts = previous != unmatched && drafting.drafts[previous].look == Look::number && (is_pair || connects);
  if (counts && drafting.drafts[previous].label.empty() && words.find(' ') == std::string_view::npos)
    drafting.drafts[previous].label = longest_value(drafting, draft);
  return marked || counts || is_connective(words) || (connects && words.size() < 12);
}

bool is_button(const Drafting& drafting, const Draft& draft) {
  if (drafting.slot_of(draft).in_control) return true;
  const html::TagTree& tree = drafting.listing.tree;
  for (std::uint32_t slot = draft.slot, level = 0; slot != 0 && level < 2;
       slot = drafting.tree.slots[slot].parent, ++level) {
    const NodeId node = drafting.tree.slots[slot].example.piece.begin;
    if (tree.tag(node) == Tag::a && tree.has(node, Attr::href) && link_address(tree, node).empty()) return true;
    const std::string_view classes = tree.attribute(node, Attr::class_);
    if (classes.find("btn") != std::string_view::npos || classes.find("utton") != std::string_view::npos) return true;
  }
  return false;
}

// Whether other records have a varying value in just such an element as this constant: "Sold by us", "Sold by Ann".
bool stands_in_for_a_value(Drafting& drafting, const Draft& constant) {
  const Part& own = drafting.slot_of(constant).example;
  const std::size_t others = drafting.listing.spans.size() - constant.filled;
  if (others == 0 || drafting.listing.view.classes(own.piece.begin).empty()) return false;
  drafting.listing.spend(drafting.drafts.size());
  return std::any_of(drafting.drafts.begin(), drafting.drafts.end(), [&](const Draft& draft) {
    return draft.reading == Reading::text && draft.filled > 1 && draft.filled <= others && !draft.constant &&
           drafting.slot_of(draft).example.key == own.key;
  });
}

// The letter that stands in for a user's picture.
bool is_initial(const Drafting& drafting, const Draft& draft) {
  const NodeId node = drafting.slot_of(draft).example.piece.begin;
  return draft.length <= 2 &&
         ascii::ifind(drafting.listing.tree.attribute(node, Attr::class_), "avatar") != std::string_view::npos;
}

// An icon's address is of no use, but its `alt` can be a value: <img src="4.gif" alt="4 stars">.
void choose_picture_or_hint(Drafting& drafting, Draft& hint, bool has_text) {
  const Slot& slot = drafting.slot_of(hint);
  Draft* const picture = hint.owner == unmatched ? nullptr : &drafting.drafts[hint.owner];
  const bool few_values =
      hint.variety <= 0.75F && !hint.constant && hint.length <= 40 && !slot.in_link && !slot.in_control;
  const std::string_view first = drafting.first_value(hint);
  const bool figure = hint.length <= 32 && std::any_of(first.begin(), first.end(), ascii::is_digit) && !slot.in_control;
  const bool rates =
      figure && (ascii::ifind(first, "star") != std::string_view::npos || first.find(" of ") != std::string_view::npos);
  const bool tells = picture == nullptr ? (figure && !slot.in_link) || (hint.headed && few_values)
                                        : few_values && picture->variety <= 0.75F && (figure || hint.headed);
  hint.dropped = !tells && !rates && (has_text || hint.constant);
  if (picture != nullptr && (tells || rates)) picture->dropped = true;
}

}  // namespace

void drop_labels(Drafting& drafting) {
  const Neighbours neighbours(drafting);
  const auto texts_in = [&](const Slot* slot) {
    return neighbours.texts(static_cast<std::uint32_t>(slot - drafting.tree.slots.data()));
  };
  for (Draft& draft : drafting.drafts) {
    const Slot* const labelled = labelled_slot(drafting.tree, draft.slot);
    // A label in front of many values is about the first at most, and that has it from its own slot.
    if (labelled == nullptr || (!labelled->is_grid_cell && texts_in(labelled) > 4)) continue;
    if (!draft.label.empty() && !(labelled->is_grid_cell && labelled == &drafting.slot_of(draft))) continue;
    draft.label = labelled->label;
    draft.headed = labelled->is_grid_cell;
  }
  for (std::size_t index = 0; index < drafting.drafts.size(); ++index) {
    Draft& draft = drafting.drafts[index];
    if (draft.reading != Reading::text || (!draft.constant && draft.cells.size() > 1)) continue;
    if (draft.headed && texts_in(labelled_slot(drafting.tree, draft.slot)) > 1) {
      // Inside a cell, labels are as they are anywhere else.
      std::string header = std::exchange(draft.label, {});
      draft.dropped = draft.constant && hand_over_label(drafting, neighbours, index);
      draft.label = std::move(header);
    } else if (draft.constant || draft.ends_in_colon || !draft.label.empty() ||
               only_separates(drafting.first_value(draft))) {
      draft.dropped = hand_over_label(drafting, neighbours, index);
    }
  }
}

void drop_controls(Drafting& drafting) {
  std::vector<Draft>& drafts = drafting.drafts;
  const bool has_text = std::any_of(drafts.begin(), drafts.end(),
                                    [](const Draft& d) { return d.reading == Reading::text && !d.constant; });
  std::vector<Verb> verbs(drafts.size());
  for (std::size_t index = 0; index < drafts.size(); ++index) {
    Draft& draft = drafts[index];
    if (draft.is_text() && !draft.dropped) verbs[index] = common_verb(drafting, draft);
    if (draft.reading == Reading::text && !draft.dropped) {
      const bool asks = draft.constant && drafting.first_value(draft).ends_with('?');
      const bool pressed = draft.variety <= 0.5F && draft.look == Look::text && is_button(drafting, draft);
      const bool plain_value =
          !draft.label.empty() && !drafting.slot_of(draft).in_link && !drafting.slot_of(draft).in_control;
      draft.dropped = asks || is_initial(drafting, draft) || (verbs[index] != Verb::none && !plain_value) ||
                      (pressed && (draft.constant || drafting.slot_of(draft).in_control));
    } else if (draft.reading == Reading::image) {
      draft.dropped = draft.constant || (draft.variety <= 0.2F && draft.cells.size() >= 10);
    } else if (draft.reading == Reading::hint) {
      choose_picture_or_hint(drafting, draft, has_text);
      if (draft.owner != unmatched) verbs[draft.owner] = verbs[index];
    } else if (draft.reading == Reading::link) {
      draft.dropped = draft.constant || (draft.owner != unmatched && verbs[draft.owner] == Verb::acts);
      if (draft.dropped || draft.owner == unmatched) continue;
      // The same words for another address each time are a button: "PDF".
      Draft& text = drafts[draft.owner];
      if (text.reading != Reading::text || !text.constant || text.look != Look::text || draft.variety <= 0.5F) continue;
      const bool has_verb = verbs[draft.owner] != Verb::none;
      if (!has_verb && (drafting.slot_of(text).in_heading || stands_in_for_a_value(drafting, text))) continue;
      text.dropped = text.dropped || text.length <= 24;
      if (text.dropped && draft.label.empty() && !has_verb) {
        const std::string_view words = drafting.first_value(text);
        const bool bracketed = words.size() > 2 && (words.front() == '(' || words.front() == '[') &&
                               (words.back() == ')' || words.back() == ']');
        draft.label = bracketed ? words.substr(1, words.size() - 2) : words;
      }
    }
  }
}

}  // namespace refrain::columns
