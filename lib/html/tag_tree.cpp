#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>
#include <refrain/html/tag_tree.hpp>

#include <gumbo.h>

#include <deque>
#include <string>
#include <unordered_map>
#include <utility>

#include "spellings.hpp"

namespace refrain::html {

struct detail::Store {
  std::vector<Node> nodes;
  std::vector<std::vector<Attribute>> attributes{1};
  std::deque<std::string> strings;
  std::vector<std::string_view> names{tag_spellings.begin(), tag_spellings.end()};
};

TagTree::TagTree(std::unique_ptr<detail::Store> store)
    : store_(std::move(store)), nodes_(store_->nodes.data()), size_(static_cast<NodeId>(store_->nodes.size())) {}
TagTree::TagTree(TagTree&& other) noexcept = default;
TagTree& TagTree::operator=(TagTree&& other) noexcept = default;
TagTree::~TagTree() = default;

std::string_view TagTree::name(NodeId node) const { return store_->names[static_cast<std::size_t>(tag(node))]; }
void TagTree::decode(NodeId node) const { nodes_[node].flags &= ~detail::Node::encoded; }
std::vector<Attribute> TagTree::attributes(NodeId node) const { return store_->attributes[nodes_[node].attributes]; }

std::string_view TagTree::stored_attribute(NodeId node, Attr which) const {
  return which == Attr::other ? "" : attribute(node, attr_spellings[static_cast<std::size_t>(which)]);
}

std::string_view TagTree::attribute(NodeId node, std::string_view name) const {
  for (const Attribute& each : store_->attributes[nodes_[node].attributes]) {
    if (each.name == name) return each.value;
  }
  return {};
}

TagTree parse(std::string_view source, const Limits& limits) {
  using detail::Node;
  auto store = std::make_unique<detail::Store>();
  auto& nodes = store->nodes;
  const auto keep = [&](std::string text) -> std::string_view { return store->strings.emplace_back(std::move(text)); };
  std::unordered_map<std::string_view, Tag> tags;
  for (const auto name : tag_spellings) tags.emplace(name, static_cast<Tag>(tags.size()));
  GumboOptions options = kGumboDefaultOptions;
  options.max_errors = 0;
  const auto destroy = [&](GumboOutput* output) { gumbo_destroy_output(&options, output); };
  const std::unique_ptr<GumboOutput, decltype(destroy)> output(
      gumbo_parse_with_options(&options, source.empty() ? "" : source.data(), source.size()), destroy);

  std::vector<const GumboNode*> pending{output->root};  // Null closes the open element.
  NodeId open = no_node;
  bool space = false;
  while (!pending.empty()) {
    const GumboNode* from = pending.back();
    pending.pop_back();
    const auto id = static_cast<NodeId>(nodes.size());
    if (id > limits.nodes) throw Error(ErrorKind::too_many_nodes, "the page has too many nodes");
    if (from == nullptr) {
      nodes[open].end = id;
      if (std::exchange(space, false)) nodes[open].flags |= Node::space_at_end;
      open = nodes[open].parent;
      continue;
    }
    space |= from->type == GUMBO_NODE_WHITESPACE;
    if (from->type == GUMBO_NODE_WHITESPACE || from->type == GUMBO_NODE_COMMENT) continue;
    Node node{Tag::text, open, id + 1, std::exchange(space, false) ? Node::space_before : 0, "", 0, 0};
    std::string_view characters;
    if (from->type == GUMBO_NODE_TEXT || from->type == GUMBO_NODE_CDATA) {
      characters = keep(from->v.text.text);
    } else {
      const GumboElement& element = from->v.element;
      std::string name = gumbo_normalized_tagname(element.tag);
      if (name.empty()) {
        const std::string_view tag(element.original_tag.data, element.original_tag.length);
        const std::size_t begin = tag.find_first_not_of("</>");
        name = ascii::to_lower(tag.substr(begin, tag.find_first_of(" \t\r\n\f/>", begin) - begin));
      }
      if (!tags.contains(name)) tags.emplace(store->names.emplace_back(keep(name)), static_cast<Tag>(tags.size()));
      node.tag = tags[name];
      if (element.tag_namespace != GUMBO_NAMESPACE_HTML) node.flags |= Node::foreign;
      node.attributes = static_cast<std::uint32_t>(store->attributes.size());
      auto& attributes = store->attributes.emplace_back();
      for (unsigned i = 0; i < element.attributes.length; ++i) {
        const auto* attribute = static_cast<const GumboAttribute*>(element.attributes.data[i]);
        attributes.push_back({keep(ascii::to_lower(attribute->name)), keep(attribute->value)});
        const auto* known = std::find(attr_spellings.begin(), attr_spellings.end(), attributes.back().name);
        node.flags |= 1U << (known - attr_spellings.begin());
        if (known == attr_spellings.begin()) characters = attributes.back().value;
      }
      open = id;
      pending.push_back(nullptr);
      const bool opaque = node.tag == Tag::script || node.tag == Tag::style || node.tag == Tag::template_;
      for (unsigned i = opaque ? 0 : element.children.length; i-- > 0;) {
        pending.push_back(static_cast<const GumboNode*>(element.children.data[i]));
      }
    }
    node.characters = characters.data();
    node.length = static_cast<std::uint32_t>(characters.size());
    nodes.push_back(node);
  }
  return TagTree(std::move(store));
}

}  // namespace refrain::html
