#include "listing.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>

#include "punctuation.hpp"

namespace refrain::columns {
namespace {

Amount sum_siblings(const reading::PageView& view, NodeId begin, NodeId end) {
  Amount sum;
  for (const NodeId node : view.tree().siblings(begin, end)) {
    if (view.hides(node) && node != begin) continue;
    sum.letters += view.letters(node);
    sum.link_letters += view.link_letters(node);
    sum.texts += view.texts(node);
  }
  return sum;
}

bool holds_replies(const records::RecordSpan& span, const Piece& piece) {
  return span.replies_begin < span.replies_end && piece.begin <= span.replies_begin && span.replies_end <= piece.end;
}

}  // namespace

Listing::Listing(const reading::PageView& page_view, std::span<const records::RecordSpan> record_spans,
                 const Limits& limits)
    : view(page_view),
      tree(page_view.tree()),
      spans(record_spans),
      cell_limit_(limits.cells),
      budget_(limits, "aligning records into columns") {
  for (std::size_t record = 0; record < spans.size(); ++record) {
    const records::RecordSpan& span = spans[record];
    if (span.replies_begin == span.replies_end || view.hides(span.replies_begin)) continue;
    replies_.resize(spans.size());
    replies_[record] = sum_siblings(view, span.replies_begin, span.replies_end);
  }
}

bool Listing::is_highlight(NodeId node) const {
  const std::span<const std::uint32_t> classes = view.classes(node);
  auto& [known, highlight] = highlights_[(classes.front() ^ classes.back() >> 8) % highlights_.size()];
  if (known == classes.data()) return highlight;
  known = classes.data();
  const std::string_view names = tree.attribute(node, Attr::class_);
  const auto has = [&](std::string_view word) { return ascii::ifind(names, word) != std::string_view::npos; };
  return highlight = names.size() < 48 && (has("highlight") || has("hilite") || has("match") || has("searchterm") ||
                                           has("search-term") || has("keyword") || names == "hl" || names == "hit");
}

Amount Listing::sum_amount(const Piece& piece) const {
  Amount sum = sum_siblings(view, piece.begin, piece.end);
  if (!replies_.empty() && holds_replies(spans[piece.record], piece)) {
    // Replies inside a hidden wrapper were never counted, so the difference could be negative.
    const Amount& replies = replies_[piece.record];
    if (replies.letters > sum.letters) return sum;
    sum.letters -= replies.letters;
    sum.link_letters -= std::min(sum.link_letters, replies.link_letters);
    sum.texts -= std::min(sum.texts, replies.texts);
  }
  return sum;
}

void Listing::append_text(const Piece& piece, std::string& out) const {
  const records::RecordSpan& span = spans[piece.record];
  if (!holds_replies(span, piece)) return view.append_text(piece.begin, piece.end, out);
  view.append_text(piece.begin, span.replies_begin, out);
  // What follows the replies starts where nothing hides it: the view reads the first node that it is given in any case.
  NodeId rest = span.replies_end;
  for (NodeId above = tree.parent(span.replies_begin); above != no_node && above > piece.begin;
       above = tree.parent(above)) {
    if (view.hides(above)) rest = tree.end(above);
  }
  while (rest < piece.end && view.hides(rest)) rest = tree.end(rest);
  view.append_text(rest, piece.end, out);
}

std::string_view Listing::peek(const Piece& piece) {
  if (piece.end - piece.begin <= 2 && tree.is_text(piece.end - 1) && tree.end(piece.begin) == piece.end) {
    return trim_blanks(tree.text(piece.end - 1));
  }
  spend(piece.end - piece.begin);
  peeked_.clear();
  append_text(piece, peeked_);
  return peeked_;
}

NodeId Listing::first_words(const Piece& piece) const {
  int steps = 16;
  for (NodeId node = piece.begin; node < piece.end && steps > 0; --steps) {
    if (view.texts(node) == 0 || skips(node, piece.record)) {
      node = tree.end(node);
    } else if (tree.is_text(node)) {
      return node;
    } else {
      ++node;
    }
  }
  return no_node;
}

void Listing::check_cells(std::size_t cells) const {
  if (cells <= cell_limit_) return;
  throw Error(ErrorKind::too_many_cells,
              "a table has more than " + std::to_string(cell_limit_) + " cells, which is the limit on cells");
}

}  // namespace refrain::columns
