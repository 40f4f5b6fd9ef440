#pragma once

#include <refrain/core/limits.hpp>
#include <refrain/html/names.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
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

namespace detail {

/// One node as it is stored. No part of the interface: it is here so that TagTree's accessors can be inlined.
struct Node {
  // The flags below these are one for each Attr.
  static constexpr std::uint32_t foreign = 1U << 28;
  static constexpr std::uint32_t space_before = 1U << 29;
  static constexpr std::uint32_t space_at_end = 1U << 30;
  static constexpr std::uint32_t encoded = 1U << 31;  ///< `characters` has yet to be decoded.

  Tag tag;
  NodeId parent;
  NodeId end;
  std::uint32_t flags;
  const char* characters;  ///< A text node's text or an element's class, in the source until it is decoded.
  std::uint32_t length;
  std::uint32_t attributes;  ///< Where the element's attributes begin in the Store.
};

struct Store;

}  // namespace detail

/// A run of siblings, as a range of NodeId for range-based for. It is valid for as long as its tree.
class Siblings {
 public:
  class Iterator {
   public:
    using value_type = NodeId;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    Iterator(const detail::Node* nodes, NodeId node) : nodes_(nodes), node_(node) {}

    NodeId operator*() const { return node_; }
    Iterator& operator++() {
      node_ = nodes_[node_].end;
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(Iterator a, Iterator b) { return a.node_ == b.node_; }

   private:
    const detail::Node* nodes_ = nullptr;
    NodeId node_ = 0;
  };

  [[nodiscard]] Iterator begin() const { return {nodes_, begin_}; }
  [[nodiscard]] Iterator end() const { return {nodes_, end_}; }
  [[nodiscard]] bool empty() const { return begin_ == end_; }

 private:
  friend class TagTree;
  Siblings(const detail::Node* nodes, NodeId begin, NodeId end) : nodes_(nodes), begin_(begin), end_(end) {}

  const detail::Node* nodes_;
  NodeId begin_;
  NodeId end_;
};

/// A page as a labelled ordered tree of elements and text, flat in document order.
///
/// Comments and the contents of `template`, `script` and `style` are not in it. Nor is text of white space alone,
/// which in the body leaves the marks `space_before` and `space_at_end`. Text and attributes are decoded from the
/// source when first asked for, so the source must outlive the tree, and one tree is for one thread at a time. The
/// views that it returns last as long as it does, also if it is moved.
class TagTree {
 public:
  /// For `parse`, which is the way to get a tree.
  explicit TagTree(std::unique_ptr<detail::Store> store);
  TagTree(TagTree&& other) noexcept;
  TagTree& operator=(TagTree&& other) noexcept;
  ~TagTree();

  [[nodiscard]] NodeId size() const { return size_; }
  [[nodiscard]] Tag tag(NodeId node) const { return nodes_[node].tag; }
  [[nodiscard]] bool is_text(NodeId node) const { return tag(node) == Tag::text; }
  /// In lower case; "#text" for text.
  [[nodiscard]] std::string_view name(NodeId node) const;
  /// Whether the element is in the SVG or MathML namespace.
  [[nodiscard]] bool is_foreign(NodeId node) const { return flag(node, detail::Node::foreign); }
  /// `no_node` for the root.
  [[nodiscard]] NodeId parent(NodeId node) const { return nodes_[node].parent; }
  /// One past the last descendant: the next sibling, if there is one.
  [[nodiscard]] NodeId end(NodeId node) const { return nodes_[node].end; }
  [[nodiscard]] Siblings children(NodeId node) const { return {nodes_, node + 1, end(node)}; }
  /// `begin` and its siblings before `end`, which must be `begin` itself or the `end()` of the last of them.
  [[nodiscard]] Siblings siblings(NodeId begin, NodeId end) const { return {nodes_, begin, end}; }

  /// Whether white space alone stands between the node and its previous sibling, or its parent's start tag.
  [[nodiscard]] bool space_before(NodeId node) const { return flag(node, detail::Node::space_before); }
  /// Whether white space alone stands before the element's end tag.
  [[nodiscard]] bool space_at_end(NodeId node) const { return flag(node, detail::Node::space_at_end); }

  /// A text node's characters, with references decoded and white space as it stands; "" for an element.
  [[nodiscard]] std::string_view text(NodeId node) const {
    return is_text(node) ? characters(node) : std::string_view();
  }
  /// The contents of an HTML `style` or `script` element, just as the source has them; "" for any other node.
  [[nodiscard]] std::string_view raw_text(NodeId node) const;
  /// One test of a bit. `Attr::other` asks for an attribute that has no number of its own.
  [[nodiscard]] bool has(NodeId node, Attr attribute) const {
    return flag(node, 1U << static_cast<unsigned>(attribute));
  }
  /// The decoded value, or "" if there is none.
  [[nodiscard]] std::string_view attribute(NodeId node, Attr attribute) const {
    if (!has(node, attribute)) return {};
    return attribute == Attr::class_ ? characters(node) : stored_attribute(node, attribute);
  }
  /// The same for any name, given in lower case. A name without a number costs a pass over the element's start tag.
  [[nodiscard]] std::string_view attribute(NodeId node, std::string_view name) const;
  /// All of an element's attributes, in source order.
  [[nodiscard]] std::vector<Attribute> attributes(NodeId node) const;

 private:
  [[nodiscard]] bool flag(NodeId node, std::uint32_t bit) const { return (nodes_[node].flags & bit) != 0; }
  [[nodiscard]] std::string_view characters(NodeId node) const {
    if (flag(node, detail::Node::encoded)) decode(node);
    return {nodes_[node].characters, nodes_[node].length};
  }
  void decode(NodeId node) const;
  [[nodiscard]] std::string_view stored_attribute(NodeId node, Attr attribute) const;

  std::unique_ptr<detail::Store> store_;
  detail::Node* nodes_;
  NodeId size_;
};

/// Parses valid UTF-8 without a byte-order mark as a browser with scripts turned off would, in time and memory linear
/// in its size. Safe to call from several threads. Throws Error past one of `limits`.
[[nodiscard]] TagTree parse(std::string_view source, const Limits& limits = {});

}  // namespace refrain::html
