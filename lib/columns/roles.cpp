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
      {{"author", Need::name, 2}, "user member"},
      {{"user_title", Need::name, 5}, "usertitle role rank"},
      {{"date", Need::date, 5}, "date time timestamp datetime published pubdate posted created when age ago timeago"},
      {{"price", Need::digits, 4}, "price cost amount rate"},
      {{"discount", Need::digits, 5}, "discount saving savings save"},
      {{"rating", Need::digits, 5}, "rating ratings stars star"},
      {{"reviews", Need::digits, 6}, "reviews review"},
      {{"comments", Need::digits, 4}, "comments comment replies"},
      {{"views", Need::digits, 4}, "views pageviews"},
      {{"votes", Need::digits, 4}, "votes vote likes points score"},
      {{"rank", Need::digits, 4}, "position ranking"},
      {{"duration", Need::digits, 6}, "duration runtime"},
      {{"category", Need::name, 4}, "category categories cat genre section topic kicker"},
      {{"tags", Need::name, 4}, "tags tag keywords"},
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

// Words of class names that are about the page's looks or structure.
bool is_styling(std::string_view word) {
  static const Vocabulary<bool> words = {
      {true,
       "col column cols row grid cell flex box block inline wrap wrapper container inner outer item items list entry "
       "card "
       "content contents body main header head footer foot meta info details detail data field value text txt font "
       "left right top bottom center centered middle small smaller medium large big tiny bold light dark normal base "
       "primary secondary muted gray grey red green blue white black orange color colour size link links btn button "
       "icon img image thumb media clear clearfix float pull hidden visible hide show truncate ellipsis nowrap "
       "odd even alt first last active default result results search post product article node element module "
       "component "
       "widget panel section line label span div span style css has not only mobile desktop responsive align pad "
       "padding "
       "margin spacing border none full half auto view views format formatter binding scope js group set holder area "
       "uppercase underline italic semibold strong plain simple standard regular sub new old track tracking hover"}};
  return words[word];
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
    for (const Draft& draft : drafting.drafts) texts_[draft.slot] += draft.is_text() && !draft.dropped;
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
    if (draft.look == Look::price && named.name != "discount" && named.name != "shipping")
      return is_struck() ? "old_price" : "price";
    if (draft.look == Look::date || (has_tag(Tag::time) && named.name != "duration")) return "date";
    if (drafting_.slot_of(draft).in_heading && wordy && named.strength < 4 && has_heading()) return "title";
    if (!named.name.empty()) return std::string(named.name);
    if (draft.reading == Reading::hint && ascii::ifind(drafting_.first_value(draft), "star") != std::string_view::npos)
      return "rating";
    if (has_tag(Tag::address)) return "location";
    if (has_tag(Tag::figcaption)) return "caption";
    return {};
  }

  /// The last word of a class name that seems to be about the value, such as "maker"; for after `role_of`.
  [[nodiscard]] std::string word_from_classes() const {
    for (const NodeId node : wrappers_) {
      std::string found;
      ascii::for_each_word(tree_.attribute(node, Attr::class_), [&](std::string_view name) {
        if (!found.empty() || name.find_first_of("0123456789:") != std::string_view::npos) return;
        std::string_view last;
        std::size_t words = 0;
        bool utility = false;
        for_each_name_word(name, [&](std::string_view word) {
          utility = utility || (words++ == 0 && (word.size() <= 2 || word == "text" || word == "font"));
          last = word;
        });
        const bool readable =
            last.size() >= 3 && last.size() <= 14 && last.find_first_of("aeiouy") != std::string_view::npos;
        if (readable && !utility && !is_styling(last) && role_of_word(last).name.empty()) found = ascii::to_lower(last);
      });
      if (!found.empty()) return found;
    }
    return {};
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

  [[nodiscard]] bool is_struck() const {
    static const Vocabulary<bool> former = {
        {true, "old was original regular before strike strikethrough compare rrp msrp"}};
    bool struck = has_tag(Tag::s) || has_tag(Tag::del) || has_tag(Tag::strike);
    for (const NodeId node : wrappers_) {
      for_each_name_word(tree_.attribute(node, Attr::class_),
                         [&](std::string_view word) { struck = struck || former[word]; });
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
};

// "by", "posted on": words that join values into a sentence, and name none.
bool connects(std::string_view label, std::string& role) {
  enum class Joins : std::uint8_t { nothing, author, other };
  static const Vocabulary<Joins> words = {{Joins::author, "by von par por"},
                                          {Joins::other, "on in at to for from of and with via am le à de en"}};
  const Joins joins = words[label.substr(label.rfind(' ') + 1)];
  if (joins == Joins::author) role = "author";
  return joins != Joins::nothing;
}

}  // namespace

void assign_roles(Drafting& drafting) {
  RoleFinder finder(drafting);
  for (Draft& draft : drafting.drafts) {
    if (draft.dropped || !draft.is_text()) continue;
    if (!draft.headed && connects(draft.label, draft.role)) draft.label.clear();
    if (!draft.role.empty() || (draft.headed && drafting.slot_of(draft).is_grid_cell)) continue;
    draft.role = finder.role_of(draft);
    if (draft.role.empty() && draft.look != Look::prose) draft.name = finder.word_from_classes();
  }
}

}  // namespace refrain::columns
