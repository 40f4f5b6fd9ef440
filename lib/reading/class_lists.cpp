#include "class_lists.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>
#include <refrain/reading/page_view.hpp>

#include <algorithm>

namespace refrain::reading {
namespace {

constexpr std::size_t cache_slots = 512;

// FNV-1a, blind to case and digits.
constexpr std::uint32_t stem(std::string_view name) {
  std::uint32_t hash = 2166136261U;
  for (const char c : name) {
    if (!ascii::is_digit(c)) hash = (hash ^ static_cast<unsigned char>(c | 0x20)) * 16777619U;
  }
  return hash;
}

enum class Meaning { none, state, hides, spoken_only };

constexpr Meaning meaning(std::uint32_t name) {
  switch (name) {
    case stem("odd"):
    case stem("even"):
    case stem("alt"):
    case stem("first"):
    case stem("last"):
    case stem("active"):
    case stem("selected"):
    case stem("current"):
    case stem("clearfix"): return Meaning::state;
    case stem("hidden"):
    case stem("hide"):
    case stem("d-none"):
    case stem("is-hidden"):
    case stem("ng-hide"): return Meaning::hides;
    case stem("sr-only"):
    case stem("visually-hidden"):
    case stem("visuallyhidden"):
    case stem("screen-reader-text"):
    case stem("offscreen"):
    case stem("a-offscreen"): return Meaning::spoken_only;
    default: return Meaning::none;
  }
}

// <div class="hidden md:block"> and <div class="d-none d-md-block"> show on a wide screen.
bool shows_when_wide(std::string_view attribute) {
  bool shows = false;
  ascii::for_each_word(attribute, [&](std::string_view name) {
    const bool conditional = name.find(':') != std::string_view::npos || name.starts_with("d-");
    const bool displays = name.ends_with("block") || name.ends_with("flex") || name.ends_with("grid") ||
                          name.ends_with("inline") || name.find("table") != std::string_view::npos;
    shows = shows || (conditional && displays);
  });
  return shows;
}

}  // namespace

std::uint32_t class_hash(std::string_view name) { return stem(name); }

ClassLists::ClassLists(std::vector<std::uint32_t>& storage) : storage_(&storage), recent_(cache_slots) {
  storage.assign(1, 0);
}

ClassList ClassLists::read(std::string_view attribute) {
  Slot& slot = recent_[hash_bytes(attribute) % cache_slots];
  if (slot.attribute != attribute) slot = {attribute, split(attribute)};
  return slot.list;
}

ClassList ClassLists::split(std::string_view attribute) {
  std::vector<std::uint32_t>& hashes = *storage_;
  ClassList list{.offset = static_cast<std::uint32_t>(hashes.size())};
  hashes.push_back(0);
  ascii::for_each_word(attribute, [&](std::string_view name) {
    const std::uint32_t hash = stem(name);
    const Meaning means = meaning(hash);
    list.hides = list.hides || (means == Meaning::hides && !ascii::is_digit(name.back()));
    list.spoken_only = list.spoken_only || means == Meaning::spoken_only;
    if (means != Meaning::state) hashes.push_back(hash);
  });
  list.hides = list.hides && !shows_when_wide(attribute);

  const auto first = hashes.begin() + list.offset + 1;
  std::sort(first, hashes.end());
  hashes.erase(std::unique(first, hashes.end()), hashes.end());
  hashes[list.offset] = static_cast<std::uint32_t>(hashes.size() - list.offset - 1);
  return list;
}

}  // namespace refrain::reading
