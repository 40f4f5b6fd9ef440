#pragma once

#include <refrain/core/limits.hpp>
#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::columns {

using html::Attr;
using html::no_node;
using html::NodeId;
using html::Tag;

/// A run of siblings in one record.
struct Piece {
  NodeId begin = 0;
  NodeId end = 0;
  std::uint32_t record = 0;
};

/// How much a piece holds, without the replies that are nested in it.
struct Amount {
  std::uint32_t letters = 0;
  std::uint32_t link_letters = 0;
  std::uint32_t texts = 0;
};

constexpr bool is_heading(Tag tag) { return tag >= Tag::h1 && tag <= Tag::h6; }
constexpr bool is_cell(Tag tag) { return tag == Tag::td || tag == Tag::th; }

/// The records of one list, and the budget for aligning them. It reads pieces without what is hidden or a reply.
class Listing {
 public:
  Listing(const reading::PageView& page_view, std::span<const records::RecordSpan> record_spans, const Limits& limits);

  const reading::PageView& view;
  const html::TagTree& tree;
  const std::span<const records::RecordSpan> spans;

  [[nodiscard]] bool skips(NodeId node, std::uint32_t record) const {
    return (view.hides(node) && node != spans[record].begin) || spans[record].in_replies(node);
  }
  [[nodiscard]] bool is_element(const Piece& piece) const {
    return piece.begin < piece.end && tree.end(piece.begin) == piece.end && !tree.is_text(piece.begin);
  }
  [[nodiscard]] bool is_link(NodeId node) const { return tree.tag(node) == Tag::a && tree.has(node, Attr::href); }
  /// Whether the node shows text, a link or a picture.
  [[nodiscard]] bool shows(NodeId node) const {
    return view.letters(node) > 0 || view.has_link(node) || view.has_image(node);
  }

  /// Whether a class name of the element, which must have one, says that it marks a search term.
  [[nodiscard]] bool is_highlight(NodeId node) const;

  [[nodiscard]] Amount amount(const Piece& piece) const {
    if (tree.end(piece.begin) != piece.end || !replies_.empty()) return sum_amount(piece);
    return {view.letters(piece.begin), view.link_letters(piece.begin), view.texts(piece.begin)};
  }
  void append_text(const Piece& piece, std::string& out) const;
  /// The piece's text, which lasts until the next call. For short pieces.
  [[nodiscard]] std::string_view peek(const Piece& piece);
  /// The first text node with words among the piece's first few nodes, or `no_node`.
  [[nodiscard]] NodeId first_words(const Piece& piece) const;

  /// The first node of the piece that `matches`, or `no_node`. Only looks at nodes that `may_hold` it.
  template <typename MayHold, typename Matches>
  [[nodiscard]] NodeId find(const Piece& piece, MayHold may_hold, Matches matches) const {
    for (NodeId node = piece.begin; node < piece.end;) {
      if (!may_hold(node) || skips(node, piece.record)) {
        node = tree.end(node);
      } else if (matches(node)) {
        return node;
      } else {
        ++node;
      }
    }
    return no_node;
  }

  void spend(std::uint64_t steps) { budget_.spend(steps); }
  /// Spans and a long base URL can repeat bytes without bound, so each byte of a value counts as a few steps.
  void spend_on_bytes(std::size_t bytes) { spend(4 * bytes); }
  /// Throws Error{too_many_cells} if one table of `cells` cells is past the limit.
  void check_cells(std::size_t cells) const;

 private:
  [[nodiscard]] Amount sum_amount(const Piece& piece) const;

  /// What `is_highlight` said of recent class lists.
  mutable std::array<std::pair<const std::uint32_t*, bool>, 32> highlights_{};
  std::vector<Amount> replies_;  ///< For each record, if any has replies.
  std::size_t cell_limit_;
  WorkBudget budget_;
  std::string peeked_;
};

}  // namespace refrain::columns
