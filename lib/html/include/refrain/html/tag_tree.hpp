#pragma once

#include <refrain/core/limits.hpp>
#include <refrain/html/names.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace refrain::html {

/// A node's place in document order. The `html` element is 0, and a subtree is the range [node, end(node)).
using NodeId = std::uint32_t;
inline constexpr NodeId no_node = ~NodeId{0};

struct Attribute {
  std::string_view name;  ///< In lower case.
  std::string_view value;
};

/// A page as a labelled ordered tree of elements and text, flat in document order.
///
/// Comments and the contents of `template`, `script` and `style` are not in it. Nor is text of white space alone,
/// which leaves only the marks `space_before` and `space_at_end`. Text and attributes are decoded from the source when
/// first asked for, so the source must outlive the tree, and one tree is for one thread at a time. The views that
/// it returns last as long as it does.
class TagTree {
 public:
  [[nodiscard]] NodeId size() const;
  [[nodiscard]] Tag tag(NodeId node) const;
  [[nodiscard]] bool is_text(NodeId node) const { return tag(node) == Tag::text; }
  /// In lower case; "#text" for text.
  [[nodiscard]] std::string_view name(NodeId node) const;
  /// Whether the element is in the SVG or MathML namespace.
  [[nodiscard]] bool is_foreign(NodeId node) const;
  /// `no_node` for the root.
  [[nodiscard]] NodeId parent(NodeId node) const;
  /// One past the last descendant: the next sibling, if there is one.
  [[nodiscard]] NodeId end(NodeId node) const;
  /// A range of NodeId for range-based for.
  [[nodiscard]] Siblings children(NodeId node) const;

  /// Whether white space alone stands between the node and its previous sibling, or its parent's start tag.
  [[nodiscard]] bool space_before(NodeId node) const;
  /// Whether white space alone stands before the element's end tag.
  [[nodiscard]] bool space_at_end(NodeId node) const;

  /// A text node's characters, with references decoded and white space as it stands.
  [[nodiscard]] std::string_view text(NodeId node) const;
  /// One test of a bit.
  [[nodiscard]] bool has(NodeId node, Attr attribute) const;
  /// The decoded value, or "" if there is none.
  [[nodiscard]] std::string_view attribute(NodeId node, Attr attribute) const;
  /// The same for any name, given in lower case.
  [[nodiscard]] std::string_view attribute(NodeId node, std::string_view name) const;
  /// All of an element's attributes, in source order.
  [[nodiscard]] std::vector<Attribute> attributes(NodeId node) const;
};

/// Parses valid UTF-8 without a byte-order mark as a browser would. Throws Error past one of `limits`.
[[nodiscard]] TagTree parse(std::string_view source, const Limits& limits = {});

}  // namespace refrain::html
