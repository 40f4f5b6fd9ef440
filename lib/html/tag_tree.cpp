#include <refrain/html/tag_tree.hpp>

#include <algorithm>
#include <optional>
#include <set>

#include "store.hpp"

namespace refrain::html {
namespace {

std::string_view stored_name(detail::Store& store, std::string_view raw) {
  const bool plain = std::none_of(raw.begin(), raw.end(), [](char c) { return ascii::is_upper(c) || c == '\0'; });
  return plain ? raw : store.keep(decode_name(raw));
}

std::string_view stored_value(detail::Store& store, const RawAttribute& raw) {
  return raw.encoded ? store.keep_decoded(raw.value, Syntax::attribute) : raw.value;
}

/// Leaves the first attribute of each name, in O(n log n) time.
void drop_repeated(std::vector<Attribute>& attributes) {
  constexpr std::size_t few = 16;
  std::set<std::string_view> seen;
  auto kept = attributes.begin();
  for (const Attribute& each : attributes) {
    const auto same = [&](const Attribute& earlier) { return earlier.name == each.name; };
    const bool fresh =
        attributes.size() <= few ? std::none_of(attributes.begin(), kept, same) : seen.insert(each.name).second;
    if (fresh) *kept++ = each;
  }
  attributes.erase(kept, attributes.end());
}

}  // namespace

std::string_view detail::Store::keep(std::string_view characters) {
  auto* const copy = static_cast<char*>(pool_.allocate(characters.size() + 1, 1));
  return {copy, characters.copy(copy, characters.size())};
}

std::string_view detail::Store::keep_decoded(std::string_view raw, Syntax syntax) {
  scratch_.clear();
  append_decoded(raw, syntax, scratch_);
  return scratch_ == raw ? raw : keep(scratch_);
}

TagTree::TagTree(std::unique_ptr<detail::Store> store)
    : store_(std::move(store)), nodes_(store_->nodes.data()), size_(static_cast<NodeId>(store_->nodes.size())) {}
TagTree::TagTree(TagTree&& other) noexcept = default;
TagTree& TagTree::operator=(TagTree&& other) noexcept = default;
TagTree::~TagTree() = default;

std::string_view TagTree::name(NodeId node) const {
  const auto index = static_cast<std::size_t>(tag(node));
  return index < tag_spellings.size() ? tag_spellings[index] : store_->custom_names[index - tag_spellings.size()];
}

void TagTree::decode(NodeId node) const {
  Node& stored = nodes_[node];
  const std::string_view decoded =
      store_->keep_decoded({stored.characters, stored.length}, is_text(node) ? Syntax::text : Syntax::attribute);
  stored.characters = decoded.data();
  stored.length = static_cast<std::uint32_t>(decoded.size());
  stored.flags &= ~Node::encoded;
}

std::string_view TagTree::raw_text(NodeId node) const {
  if ((tag(node) != Tag::style && tag(node) != Tag::script) || is_foreign(node)) return {};
  const Slot* slot = &store_->slots[nodes_[node].attributes];
  while (slot->attribute != Attr::other) ++slot;
  return {slot[1].characters, slot[1].length};
}

std::string_view TagTree::stored_attribute(NodeId node, Attr attribute) const {
  if (attribute == Attr::other) return {};
  Slot* slot = &store_->slots[nodes_[node].attributes];
  while (slot->attribute != attribute) ++slot;
  if (slot->encoded) {
    const std::string_view decoded = store_->keep_decoded({slot->characters, slot->length}, Syntax::attribute);
    *slot = {decoded.data(), static_cast<std::uint32_t>(decoded.size()), attribute, false};
  }
  return {slot->characters, slot->length};
}

std::string_view TagTree::attribute(NodeId node, std::string_view name) const {
  const Attr known = known_attr(name, name.data() + name.size());
  if (known != Attr::other || !has(node, known)) return attribute(node, known);
  std::optional<std::string_view> value;
  for_each_attribute(tag_rest(store_->slots, nodes_[node].attributes), [&](const RawAttribute& raw) {
    if (!value && ascii::iequals(raw.name, name)) value = stored_value(*store_, raw);
  });
  return value.value_or(std::string_view());
}

std::vector<Attribute> TagTree::attributes(NodeId node) const {
  std::vector<Attribute> all;
  const std::string_view rest = tag_rest(store_->slots, nodes_[node].attributes);
  if (!rest.empty()) all.reserve(8);
  for_each_attribute(rest, [&](const RawAttribute& raw) {
    all.push_back({stored_name(*store_, raw.name), stored_value(*store_, raw)});
  });
  drop_repeated(all);
  return all;
}

}  // namespace refrain::html
