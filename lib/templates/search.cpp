#include "search.hpp"

#include <refrain/core/hash.hpp>
#include <refrain/records/threads.hpp>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "surroundings.hpp"

namespace refrain::templates {
namespace {

using html::Tag;
using records::RecordSpan;

constexpr float least_place = 0.55F;
constexpr float least_place_if_named = 0.4F;  // Class names on the record itself make up for a worse place.
constexpr std::size_t most_groups = 48;

std::vector<Matcher> matchers_of(const std::vector<Pattern>& patterns) { return {patterns.begin(), patterns.end()}; }

// Spans with ancestors of one kind, which are aligned together.
struct Group {
  float place = 0;
  std::vector<RecordSpan> spans;
};

// A row that names the columns, which is built like a record.
bool is_header_row(const reading::PageView& view, NodeId row) {
  const html::TagTree& tree = view.tree();
  if (tree.tag(row) != Tag::tr) return false;
  if (tree.tag(tree.parent(row)) == Tag::thead || tree.tag(tree.parent(row)) == Tag::tfoot) return true;
  std::size_t headers = 0;
  for (const NodeId cell : tree.children(row)) {
    if (tree.tag(cell) == Tag::td && view.letters(cell) > 0) return false;
    headers += tree.tag(cell) == Tag::th;
  }
  return headers > 1;
}

// Finds the spans of one form.
class FormSearch {
 public:
  FormSearch(const reading::PageView& view, const Description& description, const Form& form, const Limits& limits)
      : view_(view),
        tree_(view.tree()),
        description_(description),
        form_(form),
        limits_(limits),
        budget_(limits, "looking for a template's list"),
        within_(matchers_of(form.within)),
        start_(matchers_of(form.start)),
        holds_(matchers_of(form.holds)),
        then_(matchers_of(form.then)),
        except_(matchers_of(description.place.except)) {}

  std::vector<Find> run() {
    gather();
    const float least = start_[0].has_names() ? least_place_if_named : least_place;
    std::erase_if(groups_, [&](const Group& group) { return group.place < least || group.spans.empty(); });
    std::stable_sort(groups_.begin(), groups_.end(), [](const Group& a, const Group& b) { return a.place > b.place; });
    std::vector<Find> finds;
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (i >= most_groups && groups_[i].place < groups_[0].place) break;
      budget_.spend(64 * description_.layout.parts.size());
      add_fitting(groups_[i], finds);
    }
    return finds;
  }

 private:
  // Walks the page with a hash of each node's ancestors, so that those are compared with the form's once for each kind.
  void gather() {
    std::vector<std::uint64_t> paths(tree_.size());
    std::unordered_map<std::uint64_t, std::size_t> numbers;
    for (NodeId parent = 0; parent < tree_.size();) {
      const bool shown = !view_.hides(parent) || view_.letters(parent) > 0;
      if (!shown || is_exception(parent)) {
        parent = tree_.end(parent);
        continue;
      }
      paths[parent] = mix(parent == 0 ? 1 : paths[tree_.parent(parent)], path_step(parent));
      Group* group = nullptr;
      for (NodeId node = parent + 1; node < tree_.end(parent);) {
        const NodeId end = end_of_record(node);
        if (end != node && group == nullptr) {
          const auto [entry, added] = numbers.try_emplace(paths[parent], groups_.size());
          if (added)
            groups_.push_back({likeness_of_ancestors(view_, parent, within_) * (is_hidden(parent) ? 0.9F : 1)});
          budget_.spend(added ? 1000 : 1);
          group = &groups_[entry->second];
        }
        if (end != node) group->spans.push_back({.begin = node, .end = end});
        node = end != node ? end : tree_.end(node);
      }
      ++parent;
    }
  }

  [[nodiscard]] bool is_hidden(NodeId node) const {
    while (node != html::no_node && !view_.hides(node)) node = tree_.parent(node);
    return node != html::no_node;
  }

  [[nodiscard]] std::uint64_t path_step(NodeId node) const {
    std::uint64_t step = 2 * static_cast<std::uint64_t>(tree_.tag(node)) + (view_.hides(node) ? 3 : 2);
    for (const std::uint32_t name : view_.classes(node)) step = mix(step, name);
    if (tree_.has(node, html::Attr::id)) {
      const std::string_view id = tree_.attribute(node, html::Attr::id);
      const auto has_it = [&](const Pattern& ancestor) { return ancestor.id == id; };
      if (std::any_of(form_.within.begin(), form_.within.end(), has_it)) step = mix(step, hash_bytes(id));
    }
    // Tables with different headers are different lists.
    if (tree_.tag(node) == Tag::table && form_.start[0].tag == "tr") {
      NodeId row = node;
      while (row < std::min(tree_.end(node), node + 32) && tree_.tag(row) != Tag::tr) ++row;
      if (row < tree_.end(node) && is_header_row(view_, row)) step = mix(step, view_.text_hash(row));
    }
    return step;
  }

  [[nodiscard]] bool is_exception(NodeId node) const {
    return std::any_of(except_.begin(), except_.end(), [&](const Matcher& m) { return m.matches(view_, node, 1); });
  }

  [[nodiscard]] bool holds_all(NodeId node) const {
    return std::all_of(holds_.begin(), holds_.end(), [&](const Matcher& held) {
      for (NodeId inner = node + 1; inner < std::min(tree_.end(node), node + 48); ++inner) {
        if (held.matches(view_, inner)) return true;
      }
      return false;
    });
  }

  // The end of the siblings from `node` on that match the form's start, or `node` if they do not.
  [[nodiscard]] NodeId end_of_start(NodeId node) const {
    if (!start_[0].has_tag(view_, node) || (view_.hides(node) && !view_.hides(tree_.parent(node)))) return node;
    if (form_.siblings == 1) return tree_.end(node);  // Other class names are for the fit to judge.
    const NodeId limit = tree_.end(tree_.parent(node));
    NodeId next = node;
    for (const Matcher& sibling : start_) {
      while (next < limit && view_.hides(next)) next = tree_.end(next);
      // The last record may lack what only separates records.
      if (next == limit && next != node) break;
      if (next == limit || !sibling.matches(view_, next)) return node;
      next = tree_.end(next);
    }
    return holds_all(node) ? next : node;
  }

  [[nodiscard]] NodeId end_of_record(NodeId node) {
    NodeId end = end_of_start(node);
    if (end == node || is_exception(node) || is_header_row(view_, node)) return node;
    const NodeId limit = tree_.end(tree_.parent(node));
    for (std::size_t siblings = start_.size(); siblings < form_.siblings && end < limit; end = tree_.end(end)) {
      budget_.spend(1 + then_.size() + holds_.size());
      if (view_.hides(end)) continue;
      const auto allows = [&](const Matcher& sibling) { return sibling.matches(view_, end); };
      if (end_of_start(end) != end || std::none_of(then_.begin(), then_.end(), allows)) break;
      ++siblings;
    }
    return is_skipped(node, end) ? node : end;
  }

  [[nodiscard]] bool is_skipped(NodeId begin, NodeId end) const {
    const std::vector<std::string>& skip = description_.place.skip;
    if (skip.empty() || end - begin > 200 || view_.letters(begin) > 400) return false;
    std::string text;
    view_.append_text(begin, end, text);
    return std::find(skip.begin(), skip.end(), text) != skip.end();
  }

  [[nodiscard]] bool has_names() const {
    return start_[0].has_names() ||
           std::any_of(within_.begin(), within_.end(), [](const Matcher& m) { return m.has_names(); });
  }

  // A span is a record if it has most of the usual values. One with the form's class names needs fewer where its
  // neighbours are records, and one without them needs more.
  void add_fitting(const Group& group, std::vector<Find>& finds) {
    for (const RecordSpan& span : group.spans) budget_.spend(span.end - span.begin);
    const std::vector<columns::Fit> fits = columns::measure_fit(view_, group.spans, description_.layout, limits_);
    const auto is_named = [&](std::size_t i) { return start_[0].matches(view_, group.spans[i].begin); };
    const bool secondary = &form_ != description_.place.forms.data();
    const auto fit_of = [&](std::size_t i) {
      return secondary && is_named(i) && fits[i].values > 1 ? std::max(fits[i].usual, fits[i].known) : fits[i].usual;
    };
    std::size_t sure = 0;
    for (std::size_t i = 0; i < fits.size(); ++i) {
      // Without a name to go by, as in plain nested tables, a part of a record is too easily met by chance.
      sure += is_named(i) && (has_names() ? fit_of(i) >= 0.5F : fit_of(i) >= 0.7F && fits[i].known >= 0.7F);
    }
    for (std::size_t i = 0; i < fits.size() && sure > 0; ++i) {
      const bool vouched = is_named(i) && start_[0].has_names() && 2 * sure >= fits.size() && fits[i].values > 0;
      const bool understood = is_named(i) && fits[i].known >= 0.9F && fits[i].values > 2;
      if (fit_of(i) >= (is_named(i) ? 0.5F : 0.8F) || vouched || understood) {
        finds.push_back({group.spans[i], fit_of(i), group.place});
      }
    }
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  const Description& description_;
  const Form& form_;
  const Limits& limits_;
  WorkBudget budget_;
  std::vector<Matcher> within_, start_, holds_, then_, except_;
  std::vector<Group> groups_;
};

// Whether two elements hang from a near ancestor by elements of the same tags, which share a class name or have none.
// An id says that a section is a thing of its own.
bool in_like_sections(const reading::PageView& view, NodeId a, NodeId b) {
  constexpr int most_levels = 4;
  const html::TagTree& tree = view.tree();
  for (int level = 0; level < most_levels && a != 0 && b != 0; ++level) {
    a = tree.parent(a);
    b = tree.parent(b);
    if (a == b) return true;
    const std::span<const std::uint32_t> x = view.classes(a);
    const std::span<const std::uint32_t> y = view.classes(b);
    const bool named_alike = (x.empty() && y.empty()) || std::ranges::find_first_of(x, y) != x.end();
    const bool has_id = tree.has(a, html::Attr::id) || tree.has(b, html::Attr::id);
    if (tree.tag(a) != tree.tag(b) || !named_alike || has_id) break;
  }
  return false;
}

void apply_choice(const reading::PageView& view, const Choice& choice, std::vector<Find>& finds) {
  const std::vector<NodeId> containers = containers_of(view.tree(), finds);
  const auto headed = [&](NodeId container) { return heading_before(view, container) == choice.heading; };
  NodeId chosen = choice.index < containers.size() ? containers[choice.index] : html::no_node;
  if (!choice.heading.empty() && (chosen == html::no_node || !headed(chosen))) {
    const auto found = std::find_if(containers.begin(), containers.end(), headed);
    // A list that is left alone under another heading may well be the other one.
    chosen = found != containers.end() ? *found : containers.size() > 1 ? chosen : html::no_node;
  }
  std::erase_if(finds, [&](const Find& find) { return view.tree().parent(find.span.begin) != chosen; });
}

// Replies are built like the records, inside them or, in a threaded list, in lists that follow them.
std::vector<RecordSpan> with_replies(const reading::PageView& view, const Description& description,
                                     std::vector<RecordSpan> tops, const Limits& limits) {
  const html::TagTree& tree = view.tree();
  const Form& form = description.place.forms[0];
  const Matcher head(form.start[0]);
  const bool threaded = description.place.threaded;
  if (form.siblings > 1 || (!threaded && !head.has_names())) return tops;
  std::vector<NodeId> elements;
  for (std::size_t i = 0; i < tops.size(); ++i) {
    if (tree.end(tops[i].begin) != tops[i].end) return tops;
    const NodeId next = i + 1 < tops.size() ? tops[i + 1].begin : tree.size();
    const NodeId end = threaded ? std::min(next, tree.end(tree.parent(tops[i].begin))) : tops[i].end;
    elements.push_back(tops[i].begin);
    for (NodeId node = tops[i].begin + 1; node < end; node = view.hides(node) ? tree.end(node) : node + 1) {
      if (!view.hides(node) && view.letters(node) > 0 && head.matches(view, node)) elements.push_back(node);
    }
  }
  if (elements.size() == tops.size() && !threaded) return tops;
  const std::vector<RecordSpan> trial = records::thread_records(view, elements, tops);
  const std::vector<columns::Fit> fits = columns::measure_fit(view, trial, description.layout, limits);
  elements.clear();
  for (std::size_t i = 0, top = 0; i < trial.size(); ++i) {
    while (top < tops.size() && tops[top].begin < trial[i].begin) ++top;
    const bool is_top = top < tops.size() && tops[top].begin == trial[i].begin;
    if (is_top || fits[i].usual >= (threaded ? 0.5F : 0.8F)) elements.push_back(trial[i].begin);
  }
  return records::thread_records(view, elements, tops);
}

}  // namespace

std::vector<Find> find_look_alikes(const reading::PageView& view, const Description& description,
                                   const Limits& limits) {
  std::vector<Find> finds;
  for (std::size_t form = 0; form < description.place.forms.size(); ++form) {
    for (Find find : FormSearch(view, description, description.place.forms[form], limits).run()) {
      find.form = form;
      finds.push_back(find);
    }
  }
  std::stable_sort(finds.begin(), finds.end(),
                   [](const Find& a, const Find& b) { return a.span.begin < b.span.begin; });
  return finds;
}

// A further form only counts where it is placed as well as the first.
std::vector<Find> keep_best_placed(const reading::PageView& view, std::vector<Find> finds) {
  const html::TagTree& tree = view.tree();
  constexpr float tolerance = 0.02F;
  float best = 0;
  for (const Find& find : finds) best = std::max(best, find.form == 0 ? find.place : 0);
  if (best == 0) best = 0.9F;
  const auto model = std::ranges::find(finds, best, &Find::place);
  const NodeId best_placed = model == finds.end() ? 0 : model->span.begin;
  // A page that loads more records as it is scrolled wraps them, inside the container of the first.
  NodeId container_end = 0;
  std::erase_if(finds, [&](const Find& find) {
    const bool lenient = find.form != 0 || find.span.begin < container_end;
    if (find.place >= best - tolerance) container_end = std::max(container_end, tree.end(tree.parent(find.span.begin)));
    return find.place < best - (lenient ? 0.1F : tolerance) && !in_like_sections(view, find.span.begin, best_placed);
  });
  NodeId covered = 0;
  std::erase_if(finds, [&](const Find& find) {
    if (find.span.begin < covered) return true;
    covered = find.span.end;
    return false;
  });
  return finds;
}

std::vector<NodeId> containers_of(const html::TagTree& tree, std::span<const Find> finds) {
  std::vector<NodeId> containers;
  std::unordered_set<NodeId> seen;
  for (const Find& find : finds) {
    if (seen.insert(tree.parent(find.span.begin)).second) containers.push_back(tree.parent(find.span.begin));
  }
  return containers;
}

Found find_records(const reading::PageView& view, const Description& description, const Limits& limits) {
  std::vector<Find> finds = keep_best_placed(view, find_look_alikes(view, description, limits));
  if (description.place.choice) apply_choice(view, *description.place.choice, finds);
  Found found;
  for (const Find& find : finds) {
    found.records.push_back(find.span);
    found.fit += find.fit / static_cast<double>(finds.size());
  }
  found.fit = std::min(found.fit, 1.0);
  found.records = with_replies(view, description, std::move(found.records), limits);
  return found;
}

}  // namespace refrain::templates
