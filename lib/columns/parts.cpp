#include "parts.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include "looks.hpp"
#include "punctuation.hpp"

namespace refrain::columns {
namespace {

using reading::Flow;

// Divides one run of siblings. Inline nodes are gathered until something ends their line.
class PartLister {
 public:
  PartLister(Listing& listing, const Piece& inside, std::uint32_t owner, Cut cut, std::vector<Part>& parts)
      : listing_(listing),
        view_(listing.view),
        tree_(listing.tree),
        inside_(inside),
        owner_(owner),
        cut_(cut),
        parts_(parts) {}

  void run() {
    const bool by_lines = cut_ == Cut::blocks || cut_ == Cut::paragraphs;
    NodeId line = inside_.begin;
    bool worded = false;
    for (const NodeId node : tree_.siblings(inside_.begin, inside_.end)) {
      const bool reply = listing_.spans[inside_.record].in_replies(node);
      if (!reply && listing_.skips(node, inside_.record)) continue;
      if (reply || (view_.has_block(node) && (by_lines || tree_.tag(node) != Tag::br))) {
        if (line < node) end_line(line, node, by_lines && worded);
        if (!reply) add_element(node);
        line = tree_.end(node);
        worded = false;
      } else if (by_lines && !worded) {
        worded = is_bare_text(listing_, node);
      }
    }
    if (line < inside_.end) end_line(line, inside_.end, by_lines && worded);
  }

 private:
  void add(NodeId begin, NodeId end) {
    const Piece piece{begin, end, inside_.record};
    const NodeId head = head_of(listing_, piece);
    parts_.push_back({.piece = piece, .owner = owner_, .key = head == no_node ? text_key : key_of(view_, head)});
  }

  void add_element(NodeId node) {
    if (listing_.shows(node) || holds_place(node) || hints(node)) add(node, tree_.end(node));
    previous_ = node;
  }

  // An empty element between its likes keeps the later ones in their places: <div>a</div><div></div><div>c</div>
  [[nodiscard]] bool holds_place(NodeId node) const {
    const Tag tag = tree_.tag(node);
    if (is_cell(tag)) return true;
    if (tag != Tag::div && tag != Tag::span && tag != Tag::li && tag != Tag::p) return false;
    const auto alike = [&](NodeId other) { return same_key(view_, other, node); };
    return tree_.end(node) < inside_.end && (alike(tree_.end(node)) || (previous_ != no_node && alike(previous_)));
  }

  // <span class="stars" title="4 of 5"></span> shows a value without any text.
  [[nodiscard]] bool hints(NodeId node) const {
    const NodeId end = std::min(tree_.end(node), node + 3);
    for (NodeId inner = node; inner < end; ++inner) {
      if (tree_.has(inner, Attr::title) || tree_.has(inner, Attr::aria_label)) return !view_.has_control(node);
    }
    return false;
  }

  [[nodiscard]] bool is_blank(NodeId node) const {
    return listing_.skips(node, inside_.record) || !listing_.shows(node);
  }

  // The end of the price that starts at `node`, if it is in several siblings: <i>$</i><b>34</b><sup>99</sup>
  [[nodiscard]] NodeId end_of_price(NodeId node, NodeId end) {
    const auto text = [&](NodeId at) { return listing_.peek({at, tree_.end(at), inside_.record}); };
    const auto is_sign = [&](NodeId at) {
      return view_.letters(at) - 1 < 3 && !view_.has_digit(at) && is_currency(text(at));
    };
    const auto is_digits = [&](NodeId at) {
      return view_.letters(at) - 1 < 12 && text(at).find_first_not_of("0123456789.,") == std::string_view::npos;
    };
    NodeId next = tree_.end(node);
    if (next >= end || view_.letters(node) > 12 || view_.letters(next) > 12) return next;
    if (view_.has_digit(node)) return is_sign(next) && is_digits(node) ? tree_.end(next) : next;
    if (!view_.has_digit(next) || !is_sign(node) || !is_digits(next)) return next;
    next = tree_.end(next);
    while (next < end && view_.letters(next) <= 3 && !tree_.space_before(next) && is_digits(next))
      next = tree_.end(next);
    return next;
  }

  // The end of the text that starts at `node`, with the emphasis in it if that is not to be cut out.
  [[nodiscard]] NodeId end_of_text(NodeId node, NodeId end) const {
    NodeId last = tree_.end(node);
    for (const NodeId next : tree_.siblings(last, end)) {
      if (is_blank(next)) continue;
      if (!tree_.is_text(next) && (cut_ != Cut::phrases || !is_emphasis(listing_, next))) break;
      last = tree_.end(next);
    }
    return last;
  }

  void end_line(NodeId begin, NodeId end, bool as_one) {
    if (as_one) {
      while (is_blank(begin) || (tree_.is_text(begin) && !is_bare_text(listing_, begin))) begin = tree_.end(begin);
      return add(begin, end);
    }
    for (NodeId node = begin; node < end;) {
      NodeId next = tree_.end(node);
      if (listing_.skips(node, inside_.record)) {
      } else if (const NodeId price_end = end_of_price(node, end); price_end > next) {
        add(node, next = price_end);
      } else if (is_bare_text(listing_, node) || (cut_ == Cut::phrases && is_emphasis(listing_, node))) {
        add(node, next = end_of_text(node, end));
      } else if (!tree_.is_text(node)) {
        add_element(node);
      }
      node = next;
    }
  }

  Listing& listing_;
  const reading::PageView& view_;
  const html::TagTree& tree_;
  Piece inside_;
  std::uint32_t owner_;
  Cut cut_;
  std::vector<Part>& parts_;
  NodeId previous_ = no_node;
};

}  // namespace

NodeId head_of(const Listing& listing, const Piece& piece) {
  if (listing.tree.is_text(piece.begin)) return no_node;
  return listing.tree.end(piece.begin) < piece.end && is_emphasis(listing, piece.begin) ? no_node : piece.begin;
}

bool is_emphasis(const Listing& listing, NodeId node) {
  const reading::PageView& view = listing.view;
  if (view.letters(node) == 0 || view.has_link(node) || view.has_block(node) || listing.tree.is_text(node))
    return false;
  if (view.classes(node).empty()) return view.flow(node) == Flow::emphasis;
  return view.texts(node) == 1 && view.letters(node) < 24 && listing.is_highlight(node);
}

bool is_bare_text(const Listing& listing, NodeId node) {
  if (!listing.tree.is_text(node)) return false;
  const std::uint32_t letters = listing.view.letters(node);
  return (letters > 4 && listing.view.texts(node) > 0) || (letters > 0 && !only_separates(listing.tree.text(node)));
}

Look look_of(Listing& listing, const Piece& piece) {
  const Amount amount = listing.amount(piece);
  if (amount.letters == 0) return Look::none;
  if (amount.letters <= longest_figure && amount.texts <= 4) return look_of(listing.peek(piece));
  const NodeId first = listing.first_words(piece);
  if (first != no_node && look_of(ascii::trim(listing.tree.text(first))) == Look::url) return Look::url;
  return amount.letters > longest_phrase ? Look::prose : Look::text;
}

void list_parts(Listing& listing, const Piece& inside, std::uint32_t owner, Cut cut, std::vector<Part>& parts) {
  PartLister(listing, inside, owner, cut, parts).run();
}

}  // namespace refrain::columns
