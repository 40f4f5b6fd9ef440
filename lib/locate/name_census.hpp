#pragma once

#include <refrain/html/tag_tree.hpp>

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace refrain::locate {

/// Says whether a name of an element is on no other element, in any case. It compares hashes, so it can take a unique
/// name for a shared one, but never the other way. An answer takes time linear in the page at worst; far less once the
/// names have been read, which happens for each tag when it is first asked about.
class NameCensus {
 public:
  explicit NameCensus(const html::TagTree& tree) : tree_(tree) {}

  [[nodiscard]] bool is_unique_id(std::string_view id);
  /// Among the elements with that tag.
  [[nodiscard]] bool is_unique_class(html::Tag tag, std::string_view name);

 private:
  using Hashes = std::vector<std::uint32_t>;

  const html::TagTree& tree_;
  Hashes ids_;
  std::unordered_map<html::Tag, Hashes> classes_;
};

}  // namespace refrain::locate
