#include <refrain/records/threads.hpp>

#include <refrain/core/ascii.hpp>

#include <algorithm>

namespace refrain::records {
namespace {

// Widens the replies of `record`, so far the range from its first reply to its last, to a run of siblings, and then to
// the wrappers that hold no other text.
void widen_replies(const reading::PageView& view, RecordSpan& record) {
  const html::TagTree& tree = view.tree();
  NodeId first = record.replies_begin;
  while (tree.end(tree.parent(first)) < record.replies_end) first = tree.parent(first);
  NodeId end = first;
  std::uint32_t letters = 0;
  for (; end < record.replies_end; end = tree.end(end)) letters += view.letters(end);
  while (tree.parent(first) != record.begin && view.letters(tree.parent(first)) == letters) {
    first = tree.parent(first);
    end = tree.end(first);
  }
  record.replies_begin = first;
  record.replies_end = end;
}

// Replies can also follow their parent, in a list of their own: <div class=c/><ul><li><div class=c/></li></ul>
bool answers(const html::TagTree& tree, const RecordSpan& earlier, NodeId node) {
  const NodeId thread = tree.parent(earlier.begin);
  return node < tree.end(thread) && tree.parent(node) != thread;
}

// Grids put like elements at different depths too, but not the very first one alone in its wrapper.
void set_depths_by_wrapper(const html::TagTree& tree, std::vector<RecordSpan>& records) {
  std::vector<const RecordSpan*> open;
  std::vector<std::uint32_t> depths;
  for (const RecordSpan& record : records) {
    while (!open.empty() && !answers(tree, *open.back(), record.begin)) open.pop_back();
    depths.push_back(static_cast<std::uint32_t>(open.size()));
    open.push_back(&record);
  }
  const auto in_reply_list = [&](const RecordSpan& record) {
    NodeId node = tree.parent(record.begin);
    for (int level = 0; level < 4 && node != 0; ++level, node = tree.parent(node)) {
      const std::string_view names = tree.attribute(node, html::Attr::class_);
      for (const std::string_view hint : {"repl", "child", "comment", "thread", "nested"}) {
        if (ascii::ifind(names, hint) != std::string_view::npos) return true;
      }
    }
    return false;
  };
  const auto reply = std::find(depths.begin(), depths.end(), 1U);
  if (reply == depths.end() || !in_reply_list(records[static_cast<std::size_t>(reply - depths.begin())])) return;
  for (std::size_t i = 0; i < records.size(); ++i) records[i].depth = depths[i];
}

// An element that holds others is a post with replies only if about a post's worth of text comes before them. Otherwise
// it is a wrapper or they are its parts, whichever leaves the sure records standing.
std::vector<NodeId> without_wrappers(const reading::PageView& view, std::span<const NodeId> elements,
                                     std::span<const RecordSpan> sure) {
  const html::TagTree& tree = view.tree();

  std::uint32_t fewest_texts = ~0U;
  for (const NodeId node : elements) fewest_texts = std::min(fewest_texts, view.texts(node));

  std::vector<NodeId> kept;
  for (auto element = elements.begin(); element != elements.end();) {
    const auto outside = std::lower_bound(element, elements.end(), tree.end(*element));
    std::uint32_t own_texts = 0;
    for (NodeId node = *element; element + 1 != outside && node < element[1]; ++node) {
      own_texts += tree.is_text(node) ? view.texts(node) : 0;
    }
    const bool holds_all = element == elements.begin() && outside == elements.end();
    const bool post =
        element + 1 == outside || own_texts >= std::max(1U, holds_all ? fewest_texts : (fewest_texts + 1) * 2 / 3);
    const auto at = std::lower_bound(sure.begin(), sure.end(), *element,
                                     [](const RecordSpan& record, NodeId node) { return record.begin < node; });
    const bool is_sure = at != sure.end() && at->begin == *element;
    if (post || is_sure) kept.push_back(*element);
    element = !post && is_sure ? outside : element + 1;
  }
  return kept;
}

}  // namespace

std::vector<RecordSpan> thread_records(const reading::PageView& view, std::span<const NodeId> elements,
                                       std::span<const RecordSpan> sure) {
  const html::TagTree& tree = view.tree();
  std::vector<RecordSpan> records;
  std::vector<std::size_t> open;  // The records that the current element is inside.
  bool nested = false;
  for (const NodeId node : without_wrappers(view, elements, sure)) {
    while (!open.empty() && records[open.back()].end <= node) open.pop_back();
    if (!open.empty()) {
      RecordSpan& parent = records[open.back()];
      if (parent.replies_begin == 0) parent.replies_begin = node;
      parent.replies_end = tree.end(node);
      nested = true;
    }
    records.push_back({.begin = node, .end = tree.end(node), .depth = static_cast<std::uint32_t>(open.size())});
    open.push_back(records.size() - 1);
  }
  for (RecordSpan& record : records) {
    if (record.replies_begin != 0) widen_replies(view, record);
  }
  if (!nested) set_depths_by_wrapper(tree, records);
  return records;
}

}  // namespace refrain::records
