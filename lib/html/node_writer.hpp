#pragma once

#include <refrain/core/limits.hpp>

#include <string>
#include <string_view>

#include "past_limit.hpp"
#include "store.hpp"

namespace refrain::html {

/// Source characters that are to become text.
struct RawText {
  std::string_view characters;
  Syntax syntax = Syntax::text;
  bool encoded = false;
  bool white = false;
};

/// Appends nodes to a store in document order. Joins adjacent text, and turns white space alone into marks.
class NodeWriter {
 public:
  NodeWriter(detail::Store& store, const Limits& limits) : store_(store), nodes_(store.nodes), limits_(limits) {}

  /// The tag of the innermost open element.
  [[nodiscard]] Tag open_tag() const { return nodes_[open_].tag; }

  void open(Tag tag, std::uint32_t flags, std::string_view class_value, std::uint32_t first_slot) {
    end_text();
    if (++depth_ > limits_.depth) throw_too_deep(limits_.depth);
    open_ = add(tag, flags, class_value, first_slot);
  }

  void close() {
    end_text();
    Node& element = nodes_[open_];
    element.end = static_cast<NodeId>(nodes_.size());
    if (space_ != 0) element.flags |= Node::space_at_end;
    space_ = 0;
    open_ = element.parent;
    --depth_;
  }

  void text(const RawText& more) {
    if (pending_.characters.empty()) {
      pending_ = more;
    } else {
      join(more);
    }
  }

  /// Makes what text there is a node, so that any that follows is another.
  void end_text() {
    if (pending_.characters.empty()) return;
    if (pending_.white) {
      space_ = Node::space_before;
    } else {
      if (pending_.syntax != Syntax::text || !joined_.empty()) decode_pending();
      add(Tag::text, pending_.encoded ? Node::encoded : 0, pending_.characters, 0);
    }
    pending_.characters = {};
    joined_.clear();
  }

 private:
  NodeId add(Tag tag, std::uint32_t flags, std::string_view characters, std::uint32_t first_slot) {
    const auto id = static_cast<NodeId>(nodes_.size());
    if (id >= limits_.nodes) throw_too_many_nodes(limits_.nodes);
    Node& node = nodes_.emplace_back();
    node.tag = tag;
    node.parent = open_;
    node.end = id + 1;
    node.flags = flags | space_;
    node.characters = characters.data();
    node.length = static_cast<std::uint32_t>(characters.size());
    node.attributes = first_slot;
    space_ = 0;
    return id;
  }

  [[gnu::noinline]] void join(const RawText& more) {
    const std::string_view last = pending_.characters;
    pending_.white &= more.white;
    if (joined_.empty() && last.data() + last.size() == more.characters.data() && pending_.syntax == more.syntax) {
      pending_.characters = {last.data(), last.size() + more.characters.size()};
      pending_.encoded |= more.encoded;
      return;
    }
    if (joined_.empty()) append_decoded(last, pending_.syntax, joined_);
    append_decoded(more.characters, more.syntax, joined_);
  }

  /// A node can only put off decoding ordinary text that is all in one place.
  [[gnu::noinline]] void decode_pending() {
    pending_.characters =
        joined_.empty() ? store_.keep_decoded(pending_.characters, pending_.syntax) : store_.keep(joined_);
    pending_.encoded = false;
  }

  detail::Store& store_;
  std::vector<Node>& nodes_;
  const Limits limits_;
  NodeId open_ = no_node;
  std::size_t depth_ = 0;
  std::uint32_t space_ = 0;  ///< Node::space_before, if the next node is to have it.
  RawText pending_;
  std::string joined_;  ///< All of the pending text, decoded, if it comes from several places.
};

}  // namespace refrain::html
