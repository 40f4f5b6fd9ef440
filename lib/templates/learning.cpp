#include "learning.hpp"

#include <algorithm>

#include "search.hpp"
#include "surroundings.hpp"

namespace refrain::templates {
namespace {

using records::RecordSpan;

std::vector<NodeId> shown_siblings(const reading::PageView& view, const RecordSpan& span) {
  std::vector<NodeId> nodes;
  for (const NodeId node : view.tree().siblings(span.begin, span.end)) {
    if (node == span.begin || !view.hides(node)) nodes.push_back(node);
  }
  return nodes;
}

// The nearest ancestors, outermost first.
std::vector<NodeId> ancestors_of(const html::TagTree& tree, NodeId node) {
  std::vector<NodeId> ancestors;
  for (node = tree.parent(node); node != 0 && node != html::no_node && ancestors.size() < most_ancestors;
       node = tree.parent(node)) {
    ancestors.insert(ancestors.begin(), node);
  }
  return ancestors;
}

// Generalises a form from one record to all that are like it.
class FormLearner {
 public:
  FormLearner(const reading::PageView& view, const RecordSpan& first)
      : view_(&view), parent_(view.tree().parent(first.begin)) {
    for (const NodeId node : ancestors_of(view.tree(), first.begin)) form_.within.push_back(pattern_of(view, node));
    for (const NodeId node : shown_siblings(view, first)) {
      if (form_.start.size() < most_openers) form_.start.push_back(pattern_of(view, node));
    }
    form_.start[0].id.clear();
    for (NodeId node = first.begin + 1; node < std::min(view.tree().end(first.begin), first.begin + 16); ++node) {
      const Pattern held{.tag = std::string(view.tree().name(node))};
      const bool known = std::find(form_.holds.begin(), form_.holds.end(), held) != form_.holds.end();
      if (!view.tree().is_text(node) && !known && form_.holds.size() < most_openers) form_.holds.push_back(held);
    }
  }

  /// Whether the record starts with the same tag and shares a class name, under ancestors of the same tags.
  [[nodiscard]] bool accepts(const RecordSpan& span) const {
    const Matcher head(form_.start[0]);
    if (!head.has_tag(*view_, span.begin) || head.names_share(*view_, span.begin) == 0) return false;
    if (view_->tree().parent(span.begin) == parent_) return true;
    const std::vector<NodeId> ancestors = ancestors_of(view_->tree(), span.begin);
    return std::equal(ancestors.begin(), ancestors.end(), form_.within.begin(), form_.within.end(),
                      [&](NodeId node, const Pattern& pattern) { return Matcher(pattern).has_tag(*view_, node); });
  }

  void add(const RecordSpan& span) {
    const html::TagTree& tree = view_->tree();
    spans_.push_back(span);
    if (tree.parent(span.begin) != parent_) {
      parent_ = tree.parent(span.begin);
      const std::vector<NodeId> ancestors = ancestors_of(tree, span.begin);
      for (std::size_t i = 0; i < ancestors.size(); ++i) narrow_to(form_.within[i], *view_, ancestors[i]);
    }
    const std::vector<NodeId> siblings = shown_siblings(*view_, span);
    std::size_t common = 0;
    for (; common < std::min(siblings.size(), form_.start.size()) &&
           Matcher(form_.start[common]).has_tag(*view_, siblings[common]);
         ++common) {
      narrow_to(form_.start[common], *view_, siblings[common]);
    }
    form_.start.resize(common);
    form_.siblings = std::max(form_.siblings, siblings.size());
    std::erase_if(form_.holds, [&](const Pattern& held) {
      for (NodeId node = span.begin + 1; node < std::min(tree.end(span.begin), span.begin + 48); ++node) {
        if (tree.name(node) == held.tag) return false;
      }
      return true;
    });
  }

  [[nodiscard]] std::size_t size() const { return spans_.size(); }

  [[nodiscard]] Form finish() const {
    Form form = form_;
    if (form.siblings == 1) form.holds.clear();
    if (form.siblings == form.start.size()) return form;
    for (const RecordSpan& span : spans_) {
      const std::vector<NodeId> siblings = shown_siblings(*view_, span);
      for (std::size_t i = form.start.size(); i < siblings.size(); ++i) allow(form, siblings[i]);
    }
    form.siblings *= 4;  // Where their number varies, another page can have more.
    return form;
  }

 private:
  void allow(Form& form, NodeId sibling) const {
    const auto same_tag = std::find_if(form.then.begin(), form.then.end(),
                                       [&](const Pattern& p) { return Matcher(p).has_tag(*view_, sibling); });
    if (same_tag != form.then.end()) {
      narrow_to(*same_tag, *view_, sibling);
    } else if (form.then.size() < most_exceptions) {
      form.then.push_back(pattern_of(*view_, sibling));
    }
  }

  const reading::PageView* view_;
  NodeId parent_;  ///< Of the last record that was added.
  Form form_;
  std::vector<RecordSpan> spans_;
};

// The commonest form first.
std::vector<Form> learn_forms(const reading::PageView& view, std::span<const RecordSpan> records) {
  std::vector<FormLearner> learners;
  for (const RecordSpan& record : records) {
    if (record.depth > records[0].depth) continue;  // What a reply answers may not be a record.
    auto learner =
        std::find_if(learners.begin(), learners.end(), [&](const FormLearner& l) { return l.accepts(record); });
    if (learner == learners.end() && learners.size() == 4 * most_forms) continue;
    (learner == learners.end() ? learners.emplace_back(view, record) : *learner).add(record);
  }
  std::stable_sort(learners.begin(), learners.end(),
                   [](const FormLearner& a, const FormLearner& b) { return a.size() > b.size(); });
  std::vector<Form> forms;
  for (std::size_t i = 0; i < std::min(learners.size(), most_forms); ++i) forms.push_back(learners[i].finish());
  return forms;
}

// Tries the description on its own page, and adds what tells the records from all else that it finds there.
class Exceptions {
 public:
  Exceptions(const reading::PageView& view, std::span<const RecordSpan> records, Description& description,
             const Limits& limits)
      : view_(view), tree_(view.tree()), records_(records), description_(description), limits_(limits) {}

  void learn() {
    Place& place = description_.place;
    std::vector<Find> finds = find_look_alikes(view_, description_, limits_);
    std::size_t tries = 0;
    for (const Find& find : finds) {
      if (!overlaps_a_record(find.span) && tries++ < 8 * most_exceptions && place.except.size() < most_exceptions)
        except(find.span.begin);
    }
    if (tries == 0) return;
    finds = keep_best_placed(view_, find_look_alikes(view_, description_, limits_));
    const NodeId container = tree_.parent(records_[0].begin);
    const bool one_container = std::all_of(records_.begin(), records_.end(), [&](const RecordSpan& r) {
      return r.depth > 0 || tree_.parent(r.begin) == container;
    });
    const std::vector<NodeId> containers = containers_of(tree_, finds);
    const auto own = std::find(containers.begin(), containers.end(), container);
    if (one_container && containers.size() > 1 && own != containers.end()) {
      place.choice = {heading_before(view_, container), static_cast<std::size_t>(own - containers.begin())};
    }
    for (const Find& find : finds) {
      if (overlaps_a_record(find.span) || (place.choice && tree_.parent(find.span.begin) != container)) continue;
      std::string text;
      view_.append_text(find.span.begin, find.span.end, text);
      const bool known = std::find(place.skip.begin(), place.skip.end(), text) != place.skip.end();
      if (!known && !text.empty() && text.size() <= 400 && place.skip.size() < 4) place.skip.push_back(std::move(text));
    }
  }

 private:
  [[nodiscard]] bool overlaps_a_record(const RecordSpan& span) const {
    auto next =
        std::partition_point(records_.begin(), records_.end(), [&](const RecordSpan& r) { return r.begin < span.end; });
    while (next != records_.begin() && (next - 1)->depth > 0 && (next - 1)->end <= span.begin) --next;
    return next != records_.begin() && (next - 1)->end > span.begin;
  }

  // Whether the pattern matches a record or something around one.
  [[nodiscard]] bool touches_a_record(const Pattern& pattern) const {
    const Matcher matcher(pattern);
    NodeId seen = 0;  // The ancestors that start before it have been looked at.
    for (const RecordSpan& record : records_) {
      for (NodeId node = record.begin; node != html::no_node && node >= seen; node = tree_.parent(node)) {
        if (matcher.matches(view_, node, 1)) return true;
      }
      seen = record.begin + 1;
    }
    return false;
  }

  // The outermost element around a look-alike that holds no record, and has a name that none around a record has.
  void except(NodeId look_alike) {
    std::vector<Pattern>& known = description_.place.except;
    std::vector<NodeId> around = ancestors_of(tree_, look_alike);
    around.push_back(look_alike);
    for (const NodeId node : around) {
      Pattern pattern = pattern_of(view_, node);
      if (std::find(known.begin(), known.end(), pattern) != known.end()) return;
      if (!Matcher(pattern).has_names() || touches_a_record(pattern)) continue;
      known.push_back(std::move(pattern));
      return;
    }
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  std::span<const RecordSpan> records_;
  Description& description_;
  const Limits& limits_;
};

}  // namespace

Description describe_list(const reading::PageView& view, const ranking::RankedList& list, const Limits& limits) {
  Description description{.kind = list.kind, .layout = columns::learn_layout(view, list.records, limits)};
  description.place.forms = learn_forms(view, list.records);
  description.place.threaded =
      std::any_of(list.records.begin(), list.records.end(), [](const RecordSpan& r) { return r.depth > 0; });
  Exceptions(view, list.records, description, limits).learn();
  return description;
}

}  // namespace refrain::templates
