// From a name in the source, in any case, to its number.
#pragma once

#include <refrain/core/ascii.hpp>

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "spellings.hpp"

namespace refrain::html {

/// A hash table, made at compile time, whose key is a name's first eight bytes as one word.
template <const auto& spellings, unsigned bits>
class NameTable {
 public:
  constexpr NameTable() {
    for (std::size_t i = 0; i < spellings.size(); ++i) {
      const std::uint64_t word = pack(spellings[i]);
      std::size_t at = home(word);
      while (entries_[at].length != 0) at = (at + 1) % entries_.size();
      entries_[at] = {word, static_cast<std::uint32_t>(spellings[i].size()), static_cast<std::uint32_t>(i)};
    }
  }

  /// The index of `name` in `spellings`, or their count. The bytes from the name up to `readable` may be read.
  std::uint32_t find(std::string_view name, const char* readable) const {
    std::uint64_t word = load(name, readable);
    word |= (word & 0x4040404040404040) >> 1;  // Lowers letters, and turns no other byte into part of a known name.
    for (std::size_t at = home(word); entries_[at].length != 0; at = (at + 1) % entries_.size()) {
      const Entry& entry = entries_[at];
      if (entry.word != word || entry.length != name.size()) continue;
      if (name.size() <= 8 || ascii::iequals(name.substr(8), spellings[entry.index].substr(8))) return entry.index;
    }
    return spellings.size();
  }

 private:
  struct Entry {
    std::uint64_t word = 0;
    std::uint32_t length = 0;
    std::uint32_t index = 0;
  };

  static constexpr std::size_t home(std::uint64_t word) { return (word * 0x9E3779B97F4A7C15) >> (64 - bits); }

  static constexpr std::uint64_t pack(std::string_view name) {
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < name.size() && i < 8; ++i) {
      word |= std::uint64_t{static_cast<unsigned char>(name[i])} << (8 * i);
    }
    return word;
  }

  static std::uint64_t load(std::string_view name, const char* readable) {
    if (std::endian::native != std::endian::little || readable - name.data() < 8 || name.empty()) return pack(name);
    std::uint64_t word = 0;
    std::memcpy(&word, name.data(), 8);
    return word & (~std::uint64_t{0} >> (64 - 8 * std::min<std::size_t>(name.size(), 8)));
  }

  std::array<Entry, std::size_t{1} << bits> entries_{};
};

inline constexpr NameTable<tag_spellings, 9> tag_table;
inline constexpr NameTable<attr_spellings, 7> attr_table;

/// Tag::first_custom for a name that is not listed.
inline Tag known_tag(std::string_view name, const char* readable) { return Tag{tag_table.find(name, readable)}; }

inline Attr known_attr(std::string_view name, const char* readable) {
  return static_cast<Attr>(attr_table.find(name, readable));
}

}  // namespace refrain::html
