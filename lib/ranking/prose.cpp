#include "prose.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::ranking {
namespace {

using html::NodeId;
using html::Tag;

// Sentences start with plain words and flow on; a search result in a `p` starts with a link and has line breaks.
bool is_paragraph(const reading::PageView& view, NodeId begin, NodeId end) {
  const html::TagTree& tree = view.tree();
  std::uint32_t letters = 0;
  std::uint32_t plain = 0;
  bool opens_with_link = false;
  for (const NodeId node : tree.siblings(begin, end)) {
    if (view.has_block(node) && letters > 0 && tree.end(node) < end) return false;
    opens_with_link = opens_with_link || (letters < 8 && view.link_letters(node) > 0);
    letters += view.letters(node);
    if (view.flow(node) == reading::Flow::text || view.flow(node) == reading::Flow::emphasis) {
      plain += view.letters(node) - view.link_letters(node);
    }
  }
  const std::string_view last = begin < end && tree.is_text(end - 1) ? ascii::trim(tree.text(end - 1)) : "";
  const bool sentence = letters >= 40 || last.ends_with('.');
  return !opens_with_link && sentence && plain * 2 > letters;
}

bool illustrates(Tag tag) {
  return tag == Tag::figure || tag == Tag::ul || tag == Tag::ol || tag == Tag::blockquote || tag == Tag::pre;
}

}  // namespace

bool is_prose(const reading::PageView& view, const records::RecordSpan& record) {
  const html::TagTree& tree = view.tree();
  NodeId begin = record.begin;
  NodeId end = record.end;
  if (!view.has_block(begin)) return is_paragraph(view, begin, end);
  if (tree.tag(begin) == Tag::div && tree.tag(tree.parent(begin)) == Tag::article && tree.end(begin) == end &&
      is_paragraph(view, begin + 1, end))
    return true;
  while (tree.end(begin) == end && (tree.tag(begin) == Tag::section || tree.tag(begin) == Tag::div)) {
    if (++begin == end) return false;
  }

  int headings = 0;
  int paragraphs = 0;
  for (const NodeId node : tree.siblings(begin, end)) {
    const Tag tag = tree.tag(node);
    if (view.texts(node) == 0 || view.hides(node) || illustrates(tag)) continue;
    if (tag >= Tag::h1 && tag <= Tag::h6 && view.link_letters(node) * 2 < view.letters(node)) {
      ++headings;
    } else if (tag == Tag::p && is_paragraph(view, node + 1, tree.end(node))) {
      ++paragraphs;
    } else if (tag != Tag::p || paragraphs == 0) {
      return false;
    }
  }
  return paragraphs > (headings > 0 ? 1 : 0);
}

}  // namespace refrain::ranking
