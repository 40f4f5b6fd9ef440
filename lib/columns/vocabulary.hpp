#pragma once

#include <refrain/core/ascii.hpp>

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace refrain::columns {

/// Hashes a word, blind to ASCII case. Never 0.
constexpr std::uint32_t word_hash(std::string_view word) {
  std::uint32_t hash = 2166136261U;
  for (const char c : word) hash = (hash ^ static_cast<unsigned char>(c | 0x20)) * 16777619U;
  return hash | 1;
}

/// A fixed map from a few hundred words to their meanings, blind to ASCII case.
template <typename Meaning>
class Vocabulary {
 public:
  /// Each meaning comes with its words, separated by spaces.
  Vocabulary(std::initializer_list<std::pair<Meaning, std::string_view>> meanings) {
    for (const auto& meaning : meanings) {
      ascii::for_each_word(meaning.second, [&](std::string_view word) {
        entries_[place_of(word)] = {word, meaning.first};
      });
    }
  }

  /// The word's meaning, or else `Meaning{}`.
  [[nodiscard]] Meaning operator[](std::string_view word) const { return entries_[place_of(word)].second; }

 private:
  static constexpr std::size_t capacity = 1024;

  [[nodiscard]] std::size_t place_of(std::string_view word) const {
    std::size_t place = (word_hash(word) >> 8) % capacity;
    while (!entries_[place].first.empty() && !ascii::iequals(entries_[place].first, word)) {
      place = (place + 1) % capacity;
    }
    return place;
  }

  std::array<std::pair<std::string_view, Meaning>, capacity> entries_{};
};

}  // namespace refrain::columns
