#include <refrain/records/candidates.hpp>

#include <algorithm>

#include "groups.hpp"
#include "kin.hpp"
#include "lead.hpp"
#include "strangers.hpp"
#include "table_rows.hpp"

namespace refrain::records {
namespace {

constexpr std::size_t most_candidates = 200;

// How alike neighbouring records are, over a few pairs from all along the list.
float mean_likeness(const html::TagTree& tree, const Shapes& shapes, std::span<const RecordSpan> records) {
  const auto whole = [&](const RecordSpan& record) {
    FeatureSet paths;
    FeatureSet classes;
    for (const NodeId node : tree.siblings(record.begin, record.end)) {
      paths |= shapes[shapes.of(node)].paths.set;
      classes |= shapes[shapes.of(node)].classes.set;
    }
    return Shape{.paths = SizedSet(paths), .classes = SizedSet(classes)};
  };
  const std::size_t pairs = std::min<std::size_t>(records.size() - 1, 8);
  if (pairs == 0) return 1;
  float sum = 0;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    const std::size_t i = pairs == 1 ? 0 : pair * (records.size() - 2) / (pairs - 1);
    const Shape first = whole(records[i]);
    const Shape second = whole(records[i + 1]);
    sum += (overlap(first.paths, second.paths) + overlap(first.classes, second.classes)).likeness();
  }
  return sum / static_cast<float>(pairs);
}

// Makes groups into whole lists, and each list into a candidate once.
class Collector {
 public:
  Collector(const reading::PageView& view, const Shapes& shapes, bool exact)
      : view_(view), tree_(view.tree()), shapes_(shapes), exact_(exact), kin_(view, shapes), taken_(tree_.size()) {}

  std::vector<Candidate> collect(std::vector<Group> groups) {
    if (!exact_) {
      for (const NodeId root : kin_.find_chains()) groups.push_back(group_of_one(view_, shapes_, root));
    }
    std::stable_sort(groups.begin(), groups.end(),
                     [](const Group& a, const Group& b) { return a.letters > b.letters; });
    for (std::span rest(groups); !rest.empty() && candidates_.size() < most_candidates;) {
      Group& group = rest.front();
      rest = rest.subspan(1);
      if (all_records(group, [&](const RecordSpan& record) { return is_element(record); })) {
        complete_elements(group);
      } else {
        if (!exact_) kin_.join(group, rest.first(std::min(rest.size(), most_candidates * 4)));
        drop_strangers(view_, shapes_, group);
      }
      offer(std::move(group.records));
    }
    return std::move(candidates_);
  }

 private:
  template <typename Predicate>
  static bool all_records(const Group& group, Predicate holds) {
    return std::all_of(group.records.begin(), group.records.end(), holds);
  }

  [[nodiscard]] bool is_element(const RecordSpan& record) const {
    return !tree_.is_text(record.begin) && tree_.end(record.begin) == record.end;
  }

  // Empties a group that a larger one has joined already.
  void complete_elements(Group& group) {
    if (all_records(group, [&](const RecordSpan& record) { return taken_[record.begin]; }))
      return group.records.clear();
    drop_strangers(view_, shapes_, group);
    if (!exact_ && !group.records.empty() && kin_.widen(group)) drop_strangers(view_, shapes_, group);
    if (!exact_ && !group.records.empty()) add_lead(view_, shapes_, group);
    if (group.records.size() == 1) return;
    for (const RecordSpan& record : group.records) taken_[record.begin] = true;
  }

  void offer(std::vector<RecordSpan> records) {
    const auto same = [&](const Candidate& other) { return other.records == records; };
    if (records.empty() || std::any_of(candidates_.begin(), candidates_.end(), same)) return;
    const bool headed = header_of(view_, records.front().begin) != html::no_node;
    if (records.size() == 1 && !headed) return;
    const float likeness = mean_likeness(tree_, shapes_, records);
    candidates_.push_back({std::move(records), likeness, headed});
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  const Shapes& shapes_;
  bool exact_;
  KinFinder kin_;
  std::vector<bool> taken_;  // By node: whether it is a record of a candidate.
  std::vector<Candidate> candidates_;
};

}  // namespace

std::vector<Candidate> find_candidates(const reading::PageView& view, const Options& options) {
  Shapes shapes(view, options.exact);
  std::vector<Group> groups = find_groups(view, shapes, options);
  return Collector(view, shapes, options.exact).collect(std::move(groups));
}

}  // namespace refrain::records
