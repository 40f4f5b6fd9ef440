#include "roles.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

#include "looks.hpp"
#include "vocabulary.hpp"

namespace refrain::columns {
namespace {

// What a role asks of its values.
enum class Need : std::uint8_t { nothing, name, words, digits, date };

struct Role {
  std::string_view name;
  Need need = Need::nothing;
  int strength = 0;  ///< Of the words of one element, the strongest that fits wins: "author-name" is an author.
};

Role role_of_word(std::string_view word) {
  static const Vocabulary<Role> roles = {
      {{"title", Need::words, 3}, "title headline heading subject"},
      {{"title", Need::name, 1}, "name"},
      {{"subtitle", Need::words, 4}, "subtitle subheading subhead"},
      {{"author", Need::name, 4},
       "author authors byline username nickname nick poster creator writer fullname contributor"},
      {{"author", Need::name, 2}, "user member by"},
      {{"user_title", Need::name, 5}, "usertitle role rank"},
      {{"date", Need::date, 5}, "date time timestamp datetime published pubdate posted created when age ago timeago"},
      {{"price", Need::digits, 4}, "price cost amount rate"},
      {{"discount", Need::digits, 5}, "discount saving savings"},
      {{"rating", Need::digits, 5}, "rating ratings stars star"},
      {{"reviews", Need::digits, 6}, "reviews review"},
      {{"comments", Need::digits, 4}, "comments comment replies"},
      {{"views", Need::digits, 4}, "views pageviews"},
      {{"votes", Need::digits, 4}, "votes vote likes points score"},
      {{"rank", Need::digits, 4}, "position ranking"},
      {{"duration", Need::digits, 6}, "duration runtime"},
      {{"category", Need::name, 4}, "category categories cat genre section topic kicker"},
      {{"tags", Need::name, 3}, "tags tag keywords"},
      {{"location", Need::words, 4}, "location address city place locality"},
      {{"brand", Need::name, 4}, "brand manufacturer"},
      {{"company", Need::name, 4}, "company employer organization"},
      {{"source", Need::name, 4}, "source domain publisher"},
      {{"availability", Need::words, 5}, "availability stock"},
      {{"shipping", Need::nothing, 5}, "shipping ship delivery"},
      {{"status", Need::name, 3}, "status"},
      {{"badge", Need::name, 2}, "badge flag ribbon flair"},
      {{"signature", Need::nothing, 5}, "signature sig"},
      {{"description", Need::words, 4}, "description desc summary snippet excerpt abstract teaser synopsis blurb dek"}};
  return roles[word];
}

// Further words of class names that say what a value is, and are its name as they stand.
bool is_field_noun(std::string_view word) {
  static const Vocabulary<bool> words = {
      {true,
       "abbreviation actor agency agent album amenities area artist assignee attorney bathrooms baths bedrooms "
       "beds bio capacity caption cast channel chapter citation code colors colours composer condition count "
       "country county course court credit cuisine currency deadline degree department designer destination "
       "developer difficulty director distance district docket doi downloads edition editor email episode event "
       "expires experience features filename filesize flavor followers format forum fuel gender grade height host "
       "industry ingredients institution instructor isbn issue journal judge kind language length level license "
       "maker manager material mileage model month nationality neighborhood note notes number occupation org "
       "organizer origin owner pages party period phone platform player population postcode priority producer "
       "profession quantity question answer quote region reputation retailer room salary school season seller "
       "series service sku speaker specialty sponsor stage state store street studio subreddit supplier team tel "
       "term track type unit university variant vendor venue version volume weight width year zip"}};
  return words[word];
}

// Whether a class name is about the page's looks or structure.
bool is_styling(std::string_view name) {
  static const Vocabulary<bool> words = {
      {true,
       "col column row grid cell flex box block inline item entry card body main header head footer foot meta data "
       "field value top bottom middle medium large big tiny bold light dark normal base primary secondary muted "
       "gray grey red green blue white black orange clear float show odd even alt first last active current "
       "default result post product article node line label span plain simple regular sub new old lead more extra "
       "highlight"}};
  for (const std::string_view part : {"text", "txt", "font", "small", "left", "right", "cent", "link", "href", "wrap",
                                      "box", "cont", "info", "detail", "hid", "btn", "icon"}) {
    if (name.find(part) != std::string_view::npos) return true;
  }
  return words[name];
}

// Calls `visit` with the words of a name: "postDate", "post-date" and "post_date2" all have "post" and "date".
template <typename Visit>
void for_each_name_word(std::string_view name, Visit visit) {
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t begin = at++;
    if (!ascii::is_alpha(name[begin])) continue;
    while (at < name.size() &&
           (ascii::is_lower(name[at]) || (ascii::is_upper(name[at]) && ascii::is_upper(name[at - 1]))))
      ++at;
    visit(name.substr(begin, at - begin));
  }
}

class RoleFinder {
 public:
  explicit RoleFinder(Drafting& drafting)
      : drafting_(drafting), tree_(drafting.listing.tree), texts_(drafting.tree.slots.size()) {
    for (const Draft& draft : drafting.drafts) {
      texts_[draft.slot] += draft.is_text() && !draft.dropped;
      prices_ += draft.look == Look::price;
    }
    for (std::size_t slot = texts_.size(); slot-- > 1;) texts_[drafting.tree.slots[slot].parent] += texts_[slot];
  }

  std::string role_of(const Draft& draft) {
    find_wrappers(draft);
    for (const NodeId node : wrappers_) {
      if (tree_.has(node, Attr::itemprop)) return from_itemprop(tree_.attribute(node, Attr::itemprop), draft);
    }
    const Role named = from_classes(draft);
    const bool wordy = draft.look == Look::text || draft.look == Look::prose;
    if (draft.look == Look::url) return "url";
    if (draft.look == Look::price && named.name != "shipping" && (named.name != "discount" || has_class_word("price")))
      return is_struck() ? "old_price" : "price";
    if (draft.look == Look::date || (has_tag(Tag::time) && named.name != "duration")) return "date";
    if (drafting_.slot_of(draft).in_heading && wordy && named.strength < 4 && has_heading()) return "title";
    const std::string_view value = drafting_.first_value(draft);
    if (named.name == "date" && value.size() <= 5 && value.find(':') != std::string_view::npos) return "time";
    if (!named.name.empty()) return std::string(named.name);
    if (value.find("out of 5") != std::string_view::npos && value.size() < 24) return "rating";
    if (draft.reading == Reading::hint && ascii::ifind(value, "star") != std::string_view::npos) return "rating";
    if (has_tag(Tag::address)) return "location";
    if (has_tag(Tag::figcaption)) return "caption";
    return {};
  }

  /// A class name's word that says what the value is, or else an element's one plain class name; for after `role_of`.
  [[nodiscard]] std::string word_from_classes() const {
    std::string_view noun;
    std::string_view plain;
    for (const NodeId node : wrappers_) {
      const std::string_view classes = ascii::trim(tree_.attribute(node, Attr::class_));
      ascii::for_each_word(classes, [&](std::string_view name) {
        std::string_view last;
        for_each_name_word(name, [&](std::string_view word) { last = word; });
        if (noun.empty() && is_field_noun(last)) noun = last;
      });
      const bool word =
          classes.size() >= 5 && classes.size() <= 10 && std::all_of(classes.begin(), classes.end(), ascii::is_lower);
      if (plain.empty() && word && !is_styling(classes) && role_of_word(classes).name.empty()) plain = classes;
    }
    return ascii::to_lower(noun.empty() ? plain : noun);
  }

 private:
  // The elements that hold the draft and no other text, innermost first.
  void find_wrappers(const Draft& draft) {
    wrappers_.clear();
    const Piece piece = drafting_.slot_of(draft).example.piece;
    const reading::PageView& view = drafting_.listing.view;
    const NodeId words = texts_[draft.slot] == 1 ? drafting_.listing.first_words(piece) : no_node;
    if (words != no_node && view.letters(words) == drafting_.listing.amount(piece).letters) {
      for (NodeId node = tree_.parent(words); node > piece.begin; node = tree_.parent(node)) wrappers_.push_back(node);
    }
    for (std::uint32_t number = draft.slot; number != 0 && texts_[number] == 1;
         number = drafting_.tree.slots[number].parent) {
      const Slot& slot = drafting_.tree.slots[number];
      if (drafting_.listing.is_element(slot.example.piece)) wrappers_.push_back(slot.example.piece.begin);
    }
  }

  [[nodiscard]] bool has_tag(Tag tag) const {
    return std::any_of(wrappers_.begin(), wrappers_.end(), [&](NodeId node) { return tree_.tag(node) == tag; });
  }
  [[nodiscard]] bool has_heading() const {
    return std::any_of(wrappers_.begin(), wrappers_.end(),
                       [&](NodeId node) { return is_heading(tree_.tag(node)) || tree_.tag(node) == Tag::a; });
  }

  [[nodiscard]] bool has_class_word(std::string_view word) const {
    return std::any_of(wrappers_.begin(), wrappers_.end(), [&](NodeId node) {
      return ascii::ifind(tree_.attribute(node, Attr::class_), word) != std::string_view::npos;
    });
  }

  [[nodiscard]] bool is_struck() const {
    static const Vocabulary<bool> former = {
        {true, "old was original regular before strike strikethrough compare rrp msrp"}};
    bool struck = has_tag(Tag::s) || has_tag(Tag::del) || has_tag(Tag::strike);
    for (const NodeId node : wrappers_) {
      ascii::for_each_word(tree_.attribute(node, Attr::class_), [&](std::string_view name) {
        // "regular" also names a font's weight, and the only price where nothing is on sale.
        const auto has = [&](std::string_view word) { return ascii::ifind(name, word) != std::string_view::npos; };
        if (has("regular") && (has("font") || prices_ == 1)) return;
        for_each_name_word(name, [&](std::string_view word) { struck = struck || former[word]; });
      });
    }
    return struck;
  }

  [[nodiscard]] bool fits(const Role& role, const Draft& draft) const {
    const std::string_view value = drafting_.first_value(draft);
    const bool digits = std::any_of(value.begin(), value.end(), ascii::is_digit);
    switch (role.need) {
      case Need::name: return draft.look == Look::text && (draft.length < 48 || role.name == "title");
      case Need::words: return !is_figure(draft.look);
      case Need::digits: return digits && draft.length < 32;
      case Need::date: return digits && draft.length < 48;
      case Need::nothing: break;
    }
    return true;
  }

  [[nodiscard]] Role from_words(std::string_view names, const Draft& draft) const {
    Role best;
    std::string_view before;
    for_each_name_word(names, [&](std::string_view word) {
      const bool users =
          ascii::iequals(word, "title") && (ascii::iequals(before, "user") || ascii::iequals(before, "role"));
      const Role role = role_of_word(users ? "usertitle" : word);
      if (role.strength > best.strength && fits(role, draft)) best = role;
      before = word;
    });
    return best;
  }

  // The innermost element that tells wins, unless it says no more than "name".
  [[nodiscard]] Role from_classes(const Draft& draft) const {
    Role best;
    for (const NodeId node : wrappers_) {
      const Role role = from_words(tree_.attribute(node, Attr::class_), draft);
      if (role.strength > best.strength) best = role;
      if (tree_.attribute(node, Attr::rel) == "author") best = role_of_word("author");
      if (best.strength > 2) break;
    }
    return best;
  }

  // "name" inside an author is the author, and elsewhere the title.
  [[nodiscard]] std::string from_itemprop(std::string_view property, const Draft& draft) const {
    property = ascii::trim(property);
    property = property.substr(0, property.find(' '));
    if (property == "name" || property == "url") {
      for (const NodeId node : wrappers_) {
        const std::string_view outer = tree_.attribute(node, Attr::itemprop);
        if (!outer.empty() && outer != "name" && outer != "url") return from_itemprop(outer, draft);
      }
      const Role role = from_classes(draft);
      return role.strength > 3 ? std::string(role.name) : "title";
    }
    if (property == "headline") return "title";
    if (property == "datePublished" || property == "dateCreated") return "date";
    if (property == "ratingValue") return "rating";
    std::string name;
    for_each_name_word(property.substr(property.rfind('/') + 1),
                       [&](std::string_view word) { name += (name.empty() ? "" : "_") + ascii::to_lower(word); });
    return name;
  }

  Drafting& drafting_;
  const html::TagTree& tree_;
  std::vector<std::uint32_t> texts_;  ///< For each slot, how many texts are at or under it.
  std::vector<NodeId> wrappers_;
  std::size_t prices_ = 0;  ///< How many drafts look like prices.
};

enum class Joins : std::uint8_t { nothing, author, other };

Joins joins_of(std::string_view words) {
  static const Vocabulary<Joins> joins = {{Joins::author, "by von par por"},
                                          {Joins::other, "on in at to for from of and with via am le à de en"}};
  // "IN" is a state, and "Get it by" has no author.
  const std::string_view last = words.substr(words.rfind(' ') + 1);
  return last.size() == 2 && ascii::is_upper(last[1]) && last != "BY" ? Joins::nothing : joins[last];
}

// What a count counts: "84 points", "1 reply" and "12 replies".
std::string unit_of(const Drafting& drafting, const Draft& draft) {
  if (draft.look != Look::text || draft.length > 24) return {};
  std::string_view unit;
  const std::size_t sample = std::min<std::size_t>(draft.cells.size(), 5);
  for (std::size_t i = 0; i < sample; ++i) {
    const std::string_view value = drafting.values[draft.cells[i]];
    const std::size_t space = value.find(' ');
    if (space == std::string_view::npos || !ascii::is_digit(value.front())) return {};
    const std::string_view word = value.substr(space + 1);
    const bool same = unit.empty() || ascii::iequals(word.substr(0, 3), unit.substr(0, 3));
    if (!same || word.size() < 3 || !std::all_of(word.begin(), word.end(), ascii::is_alpha)) return {};
    if (word.size() > unit.size()) unit = word;
  }
  return unit.ends_with('s') ? ascii::to_lower(unit) : std::string();
}

}  // namespace

bool is_connective(std::string_view words) { return joins_of(words) != Joins::nothing; }

void assign_roles(Drafting& drafting) {
  RoleFinder finder(drafting);
  for (Draft& draft : drafting.drafts) {
    if (draft.dropped || !draft.is_text()) continue;
    if (const Joins joins = draft.headed ? Joins::nothing : joins_of(draft.label); joins != Joins::nothing) {
      if (joins == Joins::author && draft.look == Look::text) draft.role = "author";
      draft.label.clear();
    }
    if (draft.role.empty() && draft.label.empty()) draft.role = unit_of(drafting, draft);
    if (!draft.role.empty() || (draft.headed && drafting.slot_of(draft).is_grid_cell)) continue;
    draft.role = finder.role_of(draft);
    if (draft.role.empty() && draft.look != Look::prose) draft.name = finder.word_from_classes();
  }
}

}  // namespace refrain::columns
