#include <refrain/reading/page_view.hpp>

#include "characters.hpp"

namespace refrain::reading {
namespace {

// Appends words to a string, with one space wherever any were asked for, and none at the ends.
class WordWriter {
 public:
  explicit WordWriter(std::string& out) : out_(&out) {}

  void separate() { space_due_ = true; }

  void write(std::string_view text) {
    while (!text.empty()) {
      const Blank blank = blank_at(text);
      if (blank.bytes > 0) {
        space_due_ = space_due_ || blank.separates;
        text.remove_prefix(blank.bytes);
        continue;
      }
      const std::size_t length = clean_prefix(text);
      if (space_due_ && !out_->empty()) out_->push_back(' ');
      space_due_ = false;
      out_->append(text.data(), length);
      text.remove_prefix(length);
    }
  }

 private:
  // How much of `text`, which starts with a word, can be copied as it is: words with single spaces between them.
  static std::size_t clean_prefix(std::string_view text) {
    std::size_t at = 1;
    for (; at + 1 < text.size(); ++at) {
      // Worked out without branches, as a branch on each space would often be mispredicted.
      const bool suspect = may_be_blank(text[at]);
      const bool next_suspect = may_be_blank(text[at + 1]);
      const bool lone_space = (text[at] == ' ') & !next_suspect;
      if ((suspect & !lone_space) && blank_at(text.substr(at)).bytes > 0) return at;
    }
    return at < text.size() && blank_at(text.substr(at)).bytes == 0 ? at + 1 : at;
  }

  std::string* out_;
  bool space_due_ = true;
};

}  // namespace

void PageView::append_text(NodeId begin, NodeId end, std::string& out) const {
  const html::TagTree& tree = *tree_;
  WordWriter writer(out);
  for (NodeId node = begin; node < end;) {
    if (tree.space_before(node)) writer.separate();
    const bool skipped = hides(node) && node != begin;
    const NodeId next = skipped ? tree.end(node) : node + 1;
    if (tree.is_text(node)) writer.write(tree.text(node));
    // The elements that end here are the innermost one that was entered, and those of its ancestors that it ends.
    NodeId closed = skipped || tree.is_text(node) ? tree.parent(node) : node;
    if (closed == node && flow(node) == Flow::block) writer.separate();
    for (; next < end && tree.end(closed) == next; closed = tree.parent(closed)) {
      if (flow(closed) == Flow::block || tree.space_at_end(closed)) writer.separate();
    }
    node = next;
  }
}

std::string PageView::text(NodeId node) const {
  std::string text;
  append_text(node, tree_->end(node), text);
  return text;
}

}  // namespace refrain::reading
