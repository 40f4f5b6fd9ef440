#include <refrain/ranking/rank.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "weights.hpp"

namespace refrain::ranking {
namespace {

using html::NodeId;

double weighted_sum(const Features& features, double Weight::*which) {
  double sum = 0;
  for (const Weight& weight : weights) sum += weight.*which * features[weight.feature];
  return sum;
}

double score_of(double merit) {
  return std::round(1000 / (1 + std::exp((middling_merit - merit) / merit_per_log_odds))) / 1000;
}

// The weights only say which candidate is best. These rules say that even the best is not what the page is about.
bool is_furniture(const Features& features) {
  using enum Feature;
  const auto mostly = [&](Feature feature) { return features[feature] > 0.5F; };
  const bool bare = std::expm1(features[fields]) < 2.2F;  // One or two texts to a record.
  const float letters = std::expm1(features[record_text]);
  const float share = std::exp(features[log_share]);
  const float records = std::exp(features[count]);
  if (mostly(prose)) return true;
  if (mostly(navigation) || mostly(footer) || mostly(aside)) {
    return bare || mostly(menu) || (mostly(controls) && !mostly(images));
  }
  if (mostly(images) && letters < 1) return !mostly(linked) && records < 4.5F;  // Ornaments, not a gallery.
  if (!bare || mostly(images) || mostly(tabular)) return false;
  if (features[tabular] > 0 && features[fields] > 1) return share < 0.1F;
  if (mostly(controls) || records < 2.5F || (mostly(linked) && letters < 3 && share < 0.9F))
    return true;  // A form, a pair, a pager.
  return share < (mostly(menu) && letters < 15 ? 0.5F : 0.1F);
}

// Which nodes belong to a chosen list.
class Territory {
 public:
  explicit Territory(NodeId nodes) : taken_(nodes) {}

  // Takes the records' nodes, unless any is taken already.
  bool claim(std::span<const records::RecordSpan> records) {
    const auto for_each_range = [&](auto visit) {
      for (const auto& record : records) {
        if (record.depth == 0 || taken_[record.begin] == 0)
          visit(taken_.begin() + record.begin, taken_.begin() + record.end);
      }
    };
    bool free = true;
    for_each_range([&](auto begin, auto end) { free = free && std::find(begin, end, 1) == end; });
    if (free) for_each_range([](auto begin, auto end) { std::fill(begin, end, 1); });
    return free;
  }

 private:
  std::vector<char> taken_;
};

}  // namespace

std::vector<RankedList> rank(const reading::PageView& view, std::vector<records::Candidate> candidates,
                             bool with_furniture) {
  const std::vector<Features> features = measure(view, candidates);
  std::vector<double> merits;
  merits.reserve(features.size());
  for (const Features& each : features) merits.push_back(weighted_sum(each, &Weight::merit));
  std::vector<std::size_t> order(candidates.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return merits[a] > merits[b]; });

  std::vector<RankedList> lists;
  Territory territory(view.tree().size());
  const auto choose = [&](std::size_t i, ListKind kind) {
    if (candidates[i].records.empty() || !territory.claim(candidates[i].records)) return false;
    lists.push_back({std::exchange(candidates[i].records, {}), kind, score_of(merits[i]), features[i]});
    return true;
  };
  double best = 0;
  for (const std::size_t i : order) {
    if (is_furniture(features[i])) continue;
    if (lists.empty()) best = merits[i];
    const double further =
        weighted_sum(features[i], &Weight::further) + further_behind * (best - merits[i]) + further_bias;
    if (lists.empty() || further > 0) choose(i, ListKind::content);
  }
  if (with_furniture) {
    for (const std::size_t i : order) choose(i, ListKind::furniture);
  }
  return lists;
}

}  // namespace refrain::ranking
