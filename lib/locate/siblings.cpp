#include "siblings.hpp"

#include "condition.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>

namespace refrain::locate {
namespace {

constexpr std::size_t most_conditions = 3;  // More are no easier to read than positions.
constexpr std::size_t most_candidates = 8;  // Of one kind, from one element.

// Attributes that say what an element is, as <tr data-id> does, rather than how it looks.
void add_attribute_conditions(const html::TagTree& tree, NodeId element, bool negated, std::vector<Condition>& out) {
  std::size_t count = 0;
  for (const html::Attribute& attribute : tree.attributes(element)) {
    const std::string_view name = attribute.name;
    const bool telling = name == "id" || name == "class" || name == "hidden" || name == "href" || name == "itemscope" ||
                         name == "itemprop" || name.starts_with("data-");
    if (telling && ++count <= most_candidates) out.push_back({Condition::Kind::attribute, name, negated});
  }
}

// What a member has and what a rival has, in order of preference.
std::vector<Condition> candidates(const html::TagTree& tree, NodeId member, NodeId rival) {
  std::vector<Condition> all = class_conditions(tree, member, most_candidates);
  if (css_can_name(tree, rival)) all.push_back({Condition::Kind::tag, tree.name(rival), true});
  for (const Condition& one : class_conditions(tree, rival, most_candidates)) all.push_back({one.kind, one.name, true});
  const std::string_view id = tree.attribute(rival, html::Attr::id);
  if (!id.empty() && stability(id) != Stability::fleeting) all.push_back({Condition::Kind::id, id, true});
  all.push_back({Condition::Kind::empty, "empty", true});
  add_attribute_conditions(tree, member, false, all);
  add_attribute_conditions(tree, rival, true, all);
  return all;
}

using Numbers = std::vector<std::uint32_t>;

// Spells sets of positions, given the positions that must not match.
class NthWriter {
 public:
  NthWriter(std::string_view counting, const Numbers& unwanted) : counting_(counting), unwanted_(unwanted) {}

  // The narrowest progression through `wanted`, with the bounds that are needed, less the unwanted positions on it.
  [[nodiscard]] std::string progression(std::span<const std::uint32_t> wanted) const {
    const std::uint32_t low = wanted.front();
    const std::uint32_t high = wanted.back();
    if (unwanted_.empty()) return {};
    if (low == high) return only(low);
    std::uint32_t step = 0;
    for (const std::uint32_t position : wanted) step = std::gcd(step, position - low);
    std::string out;
    if (step > 1) {
      out = nth(std::to_string(step) + "n+" + std::to_string(low));
    } else if (unwanted_.front() < low) {
      out = nth("n+" + std::to_string(low));
    }
    auto at = std::upper_bound(unwanted_.begin(), unwanted_.end(), low);
    for (; at != unwanted_.end() && *at < high; ++at) {
      if ((*at - low) % step == 0) out += ":not(" + only(*at) + ")";
    }
    // A list that goes on to the end of its parent is left open, so that it matches tomorrow's longer one too.
    if (unwanted_.back() >= high + step) out += nth("-n+" + std::to_string(high));
    return out;
  }

  // A progression for each evenly spaced stretch, as when an advert row shifts records of two rows each.
  [[nodiscard]] std::vector<std::string> stretches(std::span<const std::uint32_t> wanted) const {
    std::vector<std::string> out;
    while (!wanted.empty()) {
      std::size_t size = std::min<std::size_t>(2, wanted.size());
      while (size < wanted.size() && wanted[size] - wanted[size - 1] == wanted[1] - wanted[0]) ++size;
      out.push_back(progression(wanted.first(size)));
      wanted = wanted.subspan(size);
    }
    return out;
  }

 private:
  [[nodiscard]] std::string nth(const std::string& formula) const { return ":nth-" + counting_ + "(" + formula + ")"; }
  [[nodiscard]] std::string only(std::uint32_t position) const {
    return position == 1 ? ":first-" + counting_ : nth(std::to_string(position));
  }

  std::string counting_;
  const Numbers& unwanted_;
};

std::vector<std::string> shortest_spelling(const NthWriter& writer, const Numbers& wanted, bool may_branch) {
  constexpr std::size_t branch_cost = 64;  // A branch repeats both bounds and the rest of the selector.
  std::string whole = writer.progression(wanted);
  if (may_branch && whole.size() > 2 * branch_cost) {
    std::vector<std::string> branches = writer.stretches(wanted);
    if (branches.size() * branch_cost < whole.size()) return branches;
  }
  return {std::move(whole)};
}

}  // namespace

Elements distinct(Elements nodes) {
  if (!std::is_sorted(nodes.begin(), nodes.end())) std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

std::string tell_by_names(const html::TagTree& tree, const Elements& members, Elements& rivals) {
  std::string out;
  for (std::size_t round = 0; round < most_conditions && !rivals.empty(); ++round) {
    Condition best;
    auto fewest = static_cast<std::ptrdiff_t>(rivals.size());
    for (const Condition& one : candidates(tree, members.front(), rivals.front())) {
      if (!std::all_of(members.begin(), members.end(), [&](NodeId n) { return one.surely_holds(tree, n); })) continue;
      const auto left = std::count_if(rivals.begin(), rivals.end(), [&](NodeId n) { return one.may_hold(tree, n); });
      if (left < fewest) {
        best = one;
        fewest = left;
      }
      if (fewest == 0) break;
    }
    if (best.name.empty()) break;
    out += best.css();
    std::erase_if(rivals, [&](NodeId rival) { return !best.may_hold(tree, rival); });
  }
  return out;
}

Positions tell_by_position(Places& places, const Elements& members, const Elements& rivals, bool of_type,
                           bool may_branch) {
  const std::string counting = of_type ? "of-type" : "child";
  const auto position = [&](NodeId node) { return of_type ? places.of(node).of_type : places.of(node).child; };
  const auto is_last = [&](NodeId node) { return of_type ? places.of(node).last_of_type : places.of(node).last_child; };
  const auto positions = [&](Elements nodes) {
    for (NodeId& node : nodes) node = position(node);
    return distinct(std::move(nodes));
  };
  const Numbers wanted = positions(members);
  const auto against = [&](const Elements& others) {
    Positions result{.clashes = others};
    std::erase_if(result.clashes,
                  [&](NodeId node) { return !std::binary_search(wanted.begin(), wanted.end(), position(node)); });
    if (result.clashes.empty()) {
      result.alternatives = shortest_spelling(NthWriter(counting, positions(others)), wanted, may_branch);
    }
    return result;
  };
  Positions from_start = against(rivals);

  // A closing row of totals or of links is last however long the list is, so that is worth a few more letters.
  constexpr std::size_t worth = 8;
  Elements earlier = rivals;
  if (members.size() == 1 || std::erase_if(earlier, is_last) == 0) return from_start;
  if (std::any_of(members.begin(), members.end(), is_last)) return from_start;
  Positions but_last = against(earlier);
  for (std::string& alternative : but_last.alternatives) alternative += ":not(:last-" + counting + ")";
  return std::move(but_last.length() <= from_start.length() + worth ? but_last : from_start);
}

std::size_t Positions::length() const {
  if (!clashes.empty()) return std::numeric_limits<std::size_t>::max() / 2;
  std::size_t total = 0;
  for (const std::string& alternative : alternatives) total += alternative.size();
  return total;
}

}  // namespace refrain::locate
