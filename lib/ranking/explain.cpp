#include <refrain/ranking/rank.hpp>

#include <algorithm>
#include <cmath>

#include "weights.hpp"

namespace refrain::ranking {
namespace {

// What to say where a feature is above its typical value, and below; nothing if its absence is unremarkable.
struct Wording {
  std::string_view above, below;
};

constexpr Wording wording(Feature feature) {
  switch (feature) {
    case Feature::count: return {"many records", "few records"};
    case Feature::log_share: return {"more text than most lists", "less text than most lists"};
    case Feature::record_text: return {"long records", "short records"};
    case Feature::fields: return {"several values to a record", "few values to a record"};
    case Feature::distinct: return {"records differ in their text", "records say the same thing"};
    case Feature::evenness: return {"records of similar length", "records of uneven length"};
    case Feature::likeness: return {"records built alike", "records built differently"};
    case Feature::linked: return {"records have links", "records have no links"};
    case Feature::images: return {"records have pictures", "records have no pictures"};
    case Feature::figures: return {"records have figures", "records have no figures"};
    case Feature::controls: return {"records have form controls", ""};
    case Feature::query: return {"records match the search", ""};
    case Feature::menu: return {"only short links", "more than links"};
    case Feature::prose: return {"running text", ""};
    case Feature::cells: return {"cells of a table", ""};
    case Feature::tabular: return {"rows of a table", ""};
    case Feature::named: return {"named as results or posts", "not named as results or posts"};
    case Feature::navigation: return {"inside navigation", "outside navigation"};
    case Feature::footer: return {"inside a footer", "outside the footer"};
    case Feature::aside: return {"inside a sidebar", ""};
    case Feature::hidden: return {"hidden from view", ""};
    case Feature::paged: return {"a pager follows", ""};
    case Feature::slots: return {"like the lines of larger records", ""};
    case Feature::wraps: return {"only wraps another list", ""};
    case Feature::part: return {"part of another list's records", ""};
  }
  return {};
}

}  // namespace

std::vector<Reason> explain(const RankedList& list) {
  constexpr std::size_t most_reasons = 6;
  constexpr double least_effect = 0.15;
  std::vector<Reason> reasons;
  for (const Weight& weight : weights) {
    const double excess = list.features[weight.feature] - weight.typical;
    const double effect = weight.merit * excess / merit_per_log_odds;
    const std::string_view text = excess > 0 ? wording(weight.feature).above : wording(weight.feature).below;
    if (!text.empty() && std::abs(effect) >= least_effect) reasons.push_back({std::string(text), effect});
  }
  std::stable_sort(reasons.begin(), reasons.end(),
                   [](const Reason& a, const Reason& b) { return std::abs(a.effect) > std::abs(b.effect); });
  reasons.resize(std::min(reasons.size(), most_reasons));
  return reasons;
}

}  // namespace refrain::ranking
