// What a TagTree owns.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <memory_resource>
#include <string>
#include <vector>

#include "decode.hpp"
#include "name_table.hpp"
#include "tag_reader.hpp"

namespace refrain::html {

using detail::Node;

/// The value of an attribute that has a number, other than `class`. Each element's slots end with one for
/// Attr::other, which holds its start tag from the name on. Slot 0 is that of a tag with no attributes. A script or
/// style has one more after that, for its contents.
struct Slot {
  const char* characters = nullptr;
  std::uint32_t length = 0;
  Attr attribute = Attr::other;
  bool encoded = false;
};

/// The start tag, from its name on, of the element whose slots begin at `first`.
inline std::string_view tag_rest(const std::vector<Slot>& slots, std::uint32_t first) {
  while (slots[first].attribute != Attr::other) ++first;
  return {slots[first].characters, slots[first].length};
}

/// What reading a start tag's attributes gives.
struct StoredAttributes {
  TagEnd end;
  std::string_view class_value;
  std::uint32_t flags = 0;  ///< As in a Node.
  std::uint32_t first_slot = 0;
  std::size_t count = 0;
};

/// Reads the attributes from `at` to the end of the tag, and appends their slots. Of two with one name, the first wins.
inline StoredAttributes store_attributes(const char* at, const char* end, std::vector<Slot>& slots) {
  StoredAttributes stored;
  const auto first_slot = static_cast<std::uint32_t>(slots.size());
  const auto add = [&](std::string_view value, Attr attribute, bool encoded) {
    Slot& slot = slots.emplace_back();
    slot.characters = value.data();
    slot.length = static_cast<std::uint32_t>(value.size());
    slot.attribute = attribute;
    slot.encoded = encoded;
  };
  stored.end = read_attributes(at, end, [&](const RawAttribute& raw) {
    ++stored.count;
    const Attr attribute = known_attr(raw.name, end);
    const std::uint32_t bit = 1U << static_cast<unsigned>(attribute);
    if ((stored.flags & bit) != 0) return;
    stored.flags |= bit;
    if (attribute == Attr::class_) {
      stored.class_value = raw.value;
      stored.flags |= raw.encoded ? Node::encoded : 0;
    } else if (attribute != Attr::other) {
      add(raw.value, attribute, raw.encoded);
    }
  });
  if (stored.count != 0 && stored.end.past != nullptr) {
    add(between(at, stored.end.past), Attr::other, false);
    stored.first_slot = first_slot;
  }
  return stored;
}

struct detail::Store {
  /// A copy that lasts as long as the store.
  std::string_view keep(std::string_view characters);
  std::string_view keep_decoded(std::string_view raw, Syntax syntax);

  std::vector<Node> nodes;
  std::vector<Slot> slots;
  std::vector<std::string> custom_names;  ///< From Tag::first_custom on.

 private:
  std::pmr::monotonic_buffer_resource pool_;
  std::string scratch_;
};

}  // namespace refrain::html
