#pragma once

#include <refrain/html/tag_tree.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace refrain::reading {

using html::NodeId;

/// How a node takes part in the flow of text.
enum class Flow : std::uint8_t {
  text,
  emphasis,  ///< Inline, and only changes how words look: `b`, `em`, `mark`, `font`...
  phrase,    ///< Any other inline element: `a`, `span`, `time`, `img`...
  block,     ///< Separates words: `div`, `td`, `br`...
};

/// A page as a reader sees it: what is hidden, and how much there is to see under each node.
///
/// A node's figures leave out its hidden descendants but not the node itself, so that a list in a closed tab can still
/// be read. Building takes time linear in the page. The tree must outlive the view.
class PageView {
 public:
  explicit PageView(const html::TagTree& tree);

  [[nodiscard]] const html::TagTree& tree() const;
  [[nodiscard]] Flow flow(NodeId node) const;
  /// Whether this node hides its subtree: `hidden`, `display: none`, `script`, `head`, a copy for screen readers...
  [[nodiscard]] bool hides(NodeId node) const;

  /// Bytes of visible text under the node, without white space.
  [[nodiscard]] std::uint32_t letters(NodeId node) const;
  /// The part of `letters` that is inside a link.
  [[nodiscard]] std::uint32_t link_letters(NodeId node) const;
  /// Whether a picture or a link is at or under the node.
  [[nodiscard]] bool has_image(NodeId node) const;
  [[nodiscard]] bool has_link(NodeId node) const;
  /// A hash of the visible text under the node; 0 if it has none.
  [[nodiscard]] std::uint32_t text_hash(NodeId node) const;

  /// Hashes of the element's class names, sorted, which are the same on every page and in every release. Digits in a
  /// name are ignored, so `post-17` equals `post-18`, and names of a state or place (`odd`, `first`) are left out.
  [[nodiscard]] std::span<const std::uint32_t> classes(NodeId node) const;

  /// Appends the text of the siblings in [begin, end) as it is read: inline tags add nothing, `br` and blocks separate
  /// words, each run of white space is one space, and the ends are trimmed. A space separates it from what `out` held.
  void append_text(NodeId begin, NodeId end, std::string& out) const;
  /// The text of one node as it is read.
  [[nodiscard]] std::string text(NodeId node) const;
};

}  // namespace refrain::reading
