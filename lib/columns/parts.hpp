// The parts that a cut divides pieces into.
#pragma once

#include <refrain/columns/layout.hpp>

#include <algorithm>

#include "listing.hpp"

namespace refrain::columns {

struct Part {
  Piece piece;
  std::uint32_t owner = 0;  ///< The index of the piece that it is a part of.
  std::uint32_t key = 0;    ///< A hash of its tag and class names.
  std::uint32_t label = 0;  ///< A hash of its label, if it has one.
  NodeId label_node = 0;    ///< The text that starts with that label.
  Look look = Look::none;   ///< Only if `ambiguous`.
  bool ambiguous = false;   ///< Whether its key alone cannot tell it from its siblings.
  bool joined = false;      ///< Whether it is a run of paragraphs, which is one value.
  bool uniform = false;     ///< Whether the parts with its key that stand in a row are built alike.
  bool repeats = false;     ///< Whether parts with its key are the items of a sub-list.
  bool continues = false;   ///< Whether it is a further item after the part before.
};

/// The key of bare text, and of a line that starts with some.
inline constexpr std::uint32_t text_key = 1;

[[nodiscard]] inline std::uint32_t key_of(const reading::PageView& view, NodeId node) {
  std::uint32_t key = static_cast<std::uint32_t>(view.tree().tag(node)) * 0x9E3779B1U;
  for (const std::uint32_t name : view.classes(node)) key += name;
  return key == text_key ? 0 : key;
}

/// Whether two elements have one tag and the same class names.
[[nodiscard]] inline bool same_key(const reading::PageView& view, NodeId a, NodeId b) {
  const std::span<const std::uint32_t> x = view.classes(a);
  const std::span<const std::uint32_t> y = view.classes(b);
  return view.tree().tag(a) == view.tree().tag(b) &&
         (x.data() == y.data() || std::equal(x.begin(), x.end(), y.begin(), y.end()));
}

/// The element that a piece is known by, which is its first, or `no_node` if it starts with text or emphasis in text.
[[nodiscard]] NodeId head_of(const Listing& listing, const Piece& piece);

/// Whether the element only changes how words look: `b`, `em`, a search term's highlight.
[[nodiscard]] bool is_emphasis(const Listing& listing, NodeId node);

/// Whether the node is text that says something, if only "$" or "@", and does not just separate.
[[nodiscard]] bool is_bare_text(const Listing& listing, NodeId node);

[[nodiscard]] Look look_of(Listing& listing, const Piece& piece);

/// Appends the parts of the siblings in `inside`, which are those of the piece numbered `owner`.
/// `cut` is `phrases`, `nodes` or `blocks`; `paragraphs` is taken as `blocks`.
void list_parts(Listing& listing, const Piece& inside, std::uint32_t owner, Cut cut, std::vector<Part>& parts);

}  // namespace refrain::columns
