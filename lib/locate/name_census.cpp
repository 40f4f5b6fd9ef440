#include "name_census.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace refrain::locate {
namespace {

// Setting one bit in each byte makes the cases of a letter equal.
std::uint32_t hash_in_any_case(std::string_view name) {
  std::uint32_t hash = 0;
  for (const char c : name) hash = hash * 33 + (static_cast<unsigned char>(c) | 0x20U);
  return hash;
}

bool occurs_once(const std::vector<std::uint32_t>& hashes, std::string_view name) {
  return std::count(hashes.begin(), hashes.end(), hash_in_any_case(name)) == 1;
}

}  // namespace

bool NameCensus::is_unique_id(std::string_view id) {
  if (ids_.empty()) {
    for (html::NodeId node = 0; node < tree_.size(); ++node) {
      if (tree_.has(node, html::Attr::id)) ids_.push_back(hash_in_any_case(tree_.attribute(node, html::Attr::id)));
    }
  }
  return occurs_once(ids_, id);
}

bool NameCensus::is_unique_class(html::Tag tag, std::string_view name) {
  Hashes& hashes = classes_[tag];
  if (hashes.empty()) {
    // Records repeat their class attributes, and to know that a name is shared it is enough to have met it twice.
    std::array<std::pair<std::string_view, int>, 256> recent{};
    for (html::NodeId node = 0; node < tree_.size(); ++node) {
      if (tree_.tag(node) != tag || !tree_.has(node, html::Attr::class_)) continue;
      const std::string_view names = tree_.attribute(node, html::Attr::class_);
      if (names.empty()) continue;
      auto& [last, times] = recent[(names.size() * 29 + static_cast<unsigned char>(names.back())) % recent.size()];
      times = names == last ? times + 1 : 1;
      last = names;
      if (times > 2) continue;
      ascii::for_each_word(names, [&](std::string_view word) { hashes.push_back(hash_in_any_case(word)); });
    }
  }
  return occurs_once(hashes, name);
}

}  // namespace refrain::locate
