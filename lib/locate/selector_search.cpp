// A selector is an anchor and a chain of steps, as in `#shop ul.grid > li:not(.advert)`. The anchor is the nearest
// ancestor with a name of its own. The chain grows from the targets upwards, a level at a time, for as long as it
// still matches something else under the anchor: a stray.
//
// Invariant: the chain so far matches all targets, and besides them only the strays. A stray whose ancestor at this
// level is a sibling of a target's must be ruled out now, since from here up the two have the same ancestors.
#include "selector_search.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace refrain::locate {
namespace {

constexpr std::size_t classes_tried = 4;

Elements parents_of(const html::TagTree& tree, const Elements& nodes) {
  Elements parents;
  for (const NodeId node : nodes) {
    if (parents.empty() || parents.back() != tree.parent(node)) parents.push_back(tree.parent(node));
  }
  return distinct(std::move(parents));
}

bool contains(const Elements& sorted, NodeId node) { return std::binary_search(sorted.begin(), sorted.end(), node); }

// Groups `targets` by `key(index)`, keeping their order within each group.
template <typename Key>
Found split_by(const Elements& targets, Key key) {
  std::vector<std::pair<std::uint32_t, NodeId>> keyed;
  for (std::size_t i = 0; i < targets.size(); ++i) keyed.emplace_back(key(i), targets[i]);
  std::sort(keyed.begin(), keyed.end());
  Found found;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    if (i == 0 || keyed[i].first != keyed[i - 1].first) found.parts.emplace_back();
    found.parts.back().push_back(keyed[i].second);
  }
  return found;
}

}  // namespace

class SelectorSearch::Climb {
 public:
  Climb(SelectorSearch& search, const Elements& targets, Anchor anchor)
      : search_(search), tree_(search.tree_), targets_(targets), anchor_(std::move(anchor)), members_(targets) {}

  Found run() {
    if (!share_tag() && shared_classes().empty()) {
      return split_by(targets_, [&](std::size_t i) { return static_cast<std::uint32_t>(tree_.tag(targets_[i])); });
    }
    gather_strays();
    for (; search_.allowance_ > 0; ++level_) {
      search_.allowance_ -= static_cast<std::int64_t>(4 * (members_.size() + strays_.size()));
      parents_ = parents_of(tree_, members_);
      if (const Elements clashes = add_step(); !clashes.empty()) return split_off(parents_of(tree_, clashes));
      if (parents_.back() == anchor_.node) return finish(anchor_.css.empty() && strays_.empty() ? "" : " > ");
      // `#main li` would be right today, but `#main ul > li` says more of what is meant.
      const bool at_anchor = parents_.front() == anchor_.node;
      if (strays_.empty() && (named_ || level_ > 0 || at_anchor)) return finish(anchor_.css.empty() ? "" : " ");
      if (at_anchor) return split_off({anchor_.node});
      members_ = std::move(parents_);
      strays_ = parents_of(tree_, strays_);
      std::erase(strays_, outside_);
    }
    return {};
  }

 private:
  [[nodiscard]] bool share_tag() const {
    const html::Tag tag = tree_.tag(members_.front());
    return std::all_of(members_.begin(), members_.end(), [&](NodeId node) { return tree_.tag(node) == tag; });
  }

  [[nodiscard]] bool can_use_tag() const {
    return share_tag() &&
           std::all_of(members_.begin(), members_.end(), [&](NodeId n) { return css_can_name(tree_, n); });
  }

  [[nodiscard]] bool holds_for_members(const Condition& condition) const {
    return std::all_of(members_.begin(), members_.end(), [&](NodeId n) { return condition.surely_holds(tree_, n); });
  }

  [[nodiscard]] std::vector<Condition> shared_classes() const {
    std::vector<Condition> classes = class_conditions(tree_, members_.front(), classes_tried);
    std::erase_if(classes, [&](const Condition& one) { return !holds_for_members(one); });
    return classes;
  }

  void gather_strays() {
    const bool any_tag = !can_use_tag();
    const html::Tag tag = tree_.tag(targets_.front());
    const NodeId end = tree_.end(anchor_.node);
    search_.allowance_ -= end - anchor_.node;
    auto target = targets_.begin();
    for (NodeId node = anchor_.node; node < end; ++node) {
      if (any_tag ? tree_.is_text(node) : tree_.tag(node) != tag) continue;
      if (target != targets_.end() && *target == node) {
        ++target;
      } else if (node != outside_) {
        strays_.push_back(node);
      }
    }
  }

  // Describes this level. Returns the rivals that cannot be told from members, if any.
  Elements add_step() {
    std::string step;
    const bool use_tag = can_use_tag();
    if (use_tag) {
      step = Condition{Condition::Kind::tag, tree_.name(members_.front())}.css();
      std::erase_if(strays_, [&](NodeId node) { return tree_.tag(node) != tree_.tag(members_.front()); });
    }
    step += pick_class();
    Elements rivals;
    std::erase_if(strays_, [&](NodeId node) {
      if (!contains(parents_, tree_.parent(node))) return false;
      rivals.push_back(node);
      return true;
    });
    Positions ends{.alternatives = {""}};
    if (!rivals.empty()) ends = tell_apart(rivals, use_tag);
    for (std::string& end : ends.alternatives) end.insert(0, step.empty() && end.empty() ? "*" : step);
    if (level_ == 0) {
      last_steps_ = std::move(ends.alternatives);
    } else if (ends.clashes.empty()) {
      upper_steps_.push_back(std::move(ends.alternatives.front()));
    }
    return std::move(ends.clashes);
  }

  // The best class that rules out a stray. A record's own stable class is worth saying even if it does not.
  std::string pick_class() {
    for (const Condition& one : class_conditions(tree_, members_.front(), classes_tried)) {
      const bool telling = !named_ && level_ <= 1 && stability(one.name) == Stability::stable;
      if ((!telling && strays_.empty()) || !holds_for_members(one)) continue;
      if (std::erase_if(strays_, [&](NodeId node) { return !one.may_hold(tree_, node); }) > 0 || telling) {
        named_ = true;
        return one.css();
      }
    }
    return {};
  }

  // By names if they are enough; else by positions, with the names too only if that is shorter.
  Positions tell_apart(const Elements& rivals, bool use_tag) {
    search_.allowance_ -= static_cast<std::int64_t>(8 * (members_.size() + rivals.size()));
    Elements rest = rivals;
    const std::string names = tell_by_names(tree_, members_, rest);
    if (rest.empty()) return {.alternatives = {names}};
    const auto is_foreign = [&](NodeId node) { return tree_.is_foreign(node); };
    const bool of_type = use_tag && std::none_of(members_.begin(), members_.end(), is_foreign) &&
                         std::none_of(rivals.begin(), rivals.end(), is_foreign);
    Positions both = tell_by_position(search_.places_, members_, rest, of_type, level_ == 0);
    if (names.empty() || !both.clashes.empty()) return both;
    for (std::string& alternative : both.alternatives) alternative.insert(0, names);
    Positions alone = tell_by_position(search_.places_, members_, rivals, of_type, level_ == 0);
    return std::move(alone.length() < both.length() ? alone : both);
  }

  // One part for the targets under each of `parents`, which are one level up, and one for all the others.
  Found split_off(const Elements& parents) {
    search_.allowance_ -= static_cast<std::int64_t>(targets_.size() * (level_ + 1));
    return split_by(targets_, [&](std::size_t i) {
      NodeId above = targets_[i];
      for (std::size_t level = 0; level <= level_; ++level) above = tree_.parent(above);
      return contains(parents, above) ? above : html::no_node;
    });
  }

  Found finish(std::string_view combinator) {
    std::string start = anchor_.css.empty() && !combinator.empty() ? ":root" : anchor_.css;
    start += combinator;
    for (; !upper_steps_.empty(); upper_steps_.pop_back()) start.append(upper_steps_.back()).append(" > ");
    search_.allowance_ -= static_cast<std::int64_t>(start.size() * (last_steps_.size() - 1));
    if (search_.allowance_ < 0 && last_steps_.size() > 1) return {};
    for (std::string& step : last_steps_) step.insert(0, start);
    return {.selectors = std::move(last_steps_)};
  }

  SelectorSearch& search_;
  const html::TagTree& tree_;
  const Elements& targets_;
  Anchor anchor_;
  // The first ancestor that no step can match. The root goes unwritten, so a step can match that.
  NodeId outside_ = anchor_.css.empty() ? html::no_node : anchor_.node;
  std::size_t level_ = 0;
  Elements members_;                      // The targets' ancestors at this level.
  Elements parents_;                      // And at the next.
  Elements strays_;                       // The strays' ancestors at this level.
  std::vector<std::string> last_steps_;   // Alternatives for level 0.
  std::vector<std::string> upper_steps_;  // From level 1 up.
  bool named_ = false;
};

SelectorSearch::SelectorSearch(const html::TagTree& tree, Places& places)
    : tree_(tree), places_(places), census_(tree), allowance_(10'000'000 + 64 * std::int64_t{tree.size()}) {}

Found SelectorSearch::find(const Elements& targets) {
  if (allowance_ <= 0 || targets.front() == 0) return {};
  return Climb(*this, targets, find_anchor(targets)).run();
}

// The names of `body` describe the one page, not its layout.
SelectorSearch::Anchor SelectorSearch::find_anchor(const Elements& targets) {
  for (NodeId node = tree_.parent(targets.front()); node != 0 && allowance_ > 0; node = tree_.parent(node)) {
    --allowance_;
    if (tree_.end(node) <= targets.back() || tree_.tag(node) == html::Tag::body) continue;
    if (std::string css = unique_name(node); !css.empty()) return {node, std::move(css)};
  }
  return {};
}

// `#id` or `tag.class` if that is stable and matches no other element; else "".
std::string SelectorSearch::unique_name(NodeId element) {
  const Condition id{Condition::Kind::id, tree_.attribute(element, html::Attr::id)};
  if (!id.name.empty() && stability(id.name) != Stability::fleeting) {
    allowance_ -= tree_.size();
    if (census_.is_unique_id(id.name)) return id.css();
  }
  if (!css_can_name(tree_, element)) return {};
  for (const Condition& name : class_conditions(tree_, element, 2)) {
    if (stability(name.name) != Stability::stable) break;
    allowance_ -= tree_.size();
    if (census_.is_unique_class(tree_.tag(element), name.name)) {
      return Condition{Condition::Kind::tag, tree_.name(element)}.css() + name.css();
    }
  }
  return {};
}

}  // namespace refrain::locate
