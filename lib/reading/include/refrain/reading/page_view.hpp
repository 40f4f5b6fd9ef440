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

/// The hash that PageView::classes holds for a class name. It may change between releases.
[[nodiscard]] std::uint32_t class_hash(std::string_view name);

/// A page as a reader sees it: what is hidden, and how much there is to see under each node.
///
/// A node's figures leave out its hidden descendants but not the node itself, so that a list in a closed tab can still
/// be read. Building takes time linear in the page. The tree must outlive the view.
class PageView {
 public:
  explicit PageView(const html::TagTree& tree);

  [[nodiscard]] const html::TagTree& tree() const { return *tree_; }
  [[nodiscard]] Flow flow(NodeId node) const { return nodes_[node].flow; }
  /// Whether this node hides its subtree: `hidden`, `display: none`, `script`, `head`, the second copy of a text that
  /// is there once for the eye and once for screen readers...
  [[nodiscard]] bool hides(NodeId node) const { return (nodes_[node].marks & hidden) != 0; }

  /// Bytes of visible text under the node, without white space.
  [[nodiscard]] std::uint32_t letters(NodeId node) const { return nodes_[node].letters; }
  /// The part of `letters` that is inside a link.
  [[nodiscard]] std::uint32_t link_letters(NodeId node) const { return nodes_[node].link_letters; }
  /// The number of text nodes under the node that hold a letter or digit, and not only punctuation.
  [[nodiscard]] std::uint32_t texts(NodeId node) const { return nodes_[node].texts; }
  /// A hash of the visible text under the node; 0 if it has none.
  [[nodiscard]] std::uint32_t text_hash(NodeId node) const { return nodes_[node].text_hash; }

  /// Whether such a thing is visible at or under the node.
  [[nodiscard]] bool has_image(NodeId node) const { return (nodes_[node].marks & image) != 0; }
  [[nodiscard]] bool has_link(NodeId node) const { return (nodes_[node].marks & link) != 0; }
  [[nodiscard]] bool has_block(NodeId node) const { return (nodes_[node].marks & block) != 0; }
  [[nodiscard]] bool has_heading(NodeId node) const { return (nodes_[node].marks & heading) != 0; }
  [[nodiscard]] bool has_control(NodeId node) const { return (nodes_[node].marks & control) != 0; }
  [[nodiscard]] bool has_digit(NodeId node) const { return (nodes_[node].marks & digit) != 0; }

  /// Hashes of the element's class names, sorted. Digits in a name are ignored, so `post-17` equals `post-18`, and
  /// names of a state or place (`odd`, `first`) are left out.
  [[nodiscard]] std::span<const std::uint32_t> classes(NodeId node) const {
    const std::uint32_t* counted = class_lists_.data() + nodes_[node].classes;
    return {counted + 1, *counted};
  }

  /// Appends the text of the siblings in [begin, end) as it is read: inline tags add nothing, `br` and blocks separate
  /// words, each run of white space is one space, and the ends are trimmed. A space separates it from what `out` held.
  /// Any other range of nodes in document order can be read too.
  void append_text(NodeId begin, NodeId end, std::string& out) const;
  /// The text of one node as it is read.
  [[nodiscard]] std::string text(NodeId node) const;

 private:
  enum Mark : std::uint8_t {
    hidden = 1,
    image = 2,
    link = 4,
    block = 8,
    heading = 16,
    control = 32,
    digit = 64,
  };

  struct Seen {
    std::uint32_t letters = 0;
    std::uint32_t link_letters = 0;
    std::uint32_t texts = 0;
    std::uint32_t text_hash = 0;
    std::uint32_t classes = 0;  ///< Index into class_lists_.
    Flow flow = Flow::text;
    std::uint8_t marks = 0;
  };

  void look_at_text(NodeId node);
  void look_at_element(NodeId node);
  void hide_visual_twin(NodeId spoken);
  void sum_children(NodeId node);

  const html::TagTree* tree_;
  std::vector<Seen> nodes_;
  std::vector<std::uint32_t> class_lists_;  ///< Each list is its length and then its hashes.
};

}  // namespace refrain::reading
