#include "items.hpp"

#include <algorithm>

namespace refrain::records {
namespace {

using html::Tag;

class ItemReader {
 public:
  ItemReader(const reading::PageView& view, Shapes& shapes, std::vector<Item>& items)
      : view_(view), tree_(view.tree()), shapes_(shapes), items_(items) {}

  void read(NodeId parent) {
    const NodeId end = tree_.end(parent);
    preformatted_ = tree_.tag(parent) == Tag::pre;
    NodeId run = parent + 1;  // Where the current run of inline children began.
    for (const NodeId child : tree_.children(parent)) {
      if (!view_.has_block(child) || view_.hides(child)) continue;
      after_break_ = after_break_ || tree_.tag(child) == Tag::br;
      read_inline(run, child);
      read_block(child);
      run = tree_.end(child);
    }
    read_inline(run, end);
  }

 private:
  [[nodiscard]] bool shows(NodeId node) const {
    return !view_.hides(node) &&
           (view_.texts(node) > 0 || view_.has_image(node) || (view_.letters(node) > 0 && view_.has_link(node)));
  }

  void add(NodeId begin, NodeId end) {
    items_.push_back({.begin = begin, .end = end, .shape = shapes_.of_line(begin, end), .gap_before = gap_});
    gap_ = Gap::none;
    line_open_ = !view_.has_block(begin);
  }

  void read_block(NodeId node) {
    after_break_ = tree_.tag(node) == Tag::br;
    if (shows(node)) return add(node, tree_.end(node));
    // One `br` only ends a line; a second leaves an empty one.
    if (!after_break_ || !line_open_) gap_ = std::max(gap_, Gap::space);
    line_open_ = false;
    for (NodeId inner = node; inner < std::min(tree_.end(node), node + 8); ++inner) {
      if (tree_.tag(inner) == Tag::hr) gap_ = Gap::rule;
    }
  }

  // Inline children are one line if they are a sentence, as in `1. <a>Title</a> by <i>Name</i>`, or stand beside a
  // `br`. Otherwise each is an item, as in `<a>Card</a><a>Card</a>`; so too where they are too many for a line,
  // and in `pre`, where lines end without a tag.
  void read_inline(NodeId begin, NodeId end) {
    constexpr std::size_t most_links_in_a_line = 12;
    NodeId first = end;
    NodeId last = end;
    std::size_t links = 0;
    bool words = false;
    for (NodeId node = begin; node < end; node = tree_.end(node)) {
      if (view_.hides(node) || (view_.letters(node) == 0 && !view_.has_image(node))) continue;
      first = std::min(first, node);
      last = tree_.end(node);
      links += view_.has_link(node);
      words = words || (tree_.is_text(node) && view_.texts(node) > 0);
    }
    const bool one_line = (words || after_break_) && links <= most_links_in_a_line && !preformatted_;
    for (NodeId node = first; node < last; node = tree_.end(node)) {
      if (!shows(node)) continue;
      if (one_line) return add(first, last);
      add(node, tree_.end(node));
    }
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  Shapes& shapes_;
  std::vector<Item>& items_;
  Gap gap_ = Gap::none;
  bool line_open_ = false;
  bool after_break_ = false;
  bool preformatted_ = false;
};

}  // namespace

void read_items(const reading::PageView& view, Shapes& shapes, NodeId parent, std::vector<Item>& items) {
  items.clear();
  ItemReader(view, shapes, items).read(parent);
}

}  // namespace refrain::records
