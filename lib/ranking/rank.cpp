#include <refrain/ranking/rank.hpp>

#include <algorithm>
#include <cmath>

namespace refrain::ranking {
using html::NodeId;
namespace {
double merit(const Features& f) {
  using enum Feature;
  return 6 + f[count] + f[log_share] + 0.5 * f[record_text] + 1.5 * f[fields] + 2 * f[likeness] - 3 * f[navigation] -
         3 * f[footer] - 2 * f[aside] - 3 * f[hidden] - 2 * f[prose] - 2 * f[menu] - 4 * f[wraps] - 2 * f[part] -
         f[cells] + f[evenness] + f[named] - 10;
}
}  // namespace

std::vector<RankedList> rank(const reading::PageView& view, std::vector<records::Candidate> candidates,
                             bool with_furniture) {
  const std::vector<Features> features = measure(view, candidates);
  std::vector<RankedList> lists;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const double m = merit(features[i]);
    lists.push_back({std::move(candidates[i].records), m > 0 ? ListKind::content : ListKind::furniture,
                     1 / (1 + std::exp(-m / 2)), features[i]});
  }
  std::stable_sort(lists.begin(), lists.end(), [](const auto& a, const auto& b) { return a.score > b.score; });
  std::vector<bool> taken(view.tree().size());
  std::vector<RankedList> chosen;
  for (RankedList& list : lists) {
    if (list.kind == ListKind::furniture && !with_furniture) break;
    bool overlaps = false;
    for (const auto& r : list.records)
      for (NodeId n = r.begin; n < r.end && !overlaps; ++n) overlaps = taken[n];
    if (overlaps) continue;
    for (const auto& r : list.records) std::fill(taken.begin() + r.begin, taken.begin() + r.end, true);
    chosen.push_back(std::move(list));
  }
  return chosen;
}

std::vector<Reason> explain(const RankedList& list) {
  return {{std::to_string(list.records.size()) + " records", list.features[Feature::count]}};
}

}  // namespace refrain::ranking
