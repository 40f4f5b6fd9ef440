// Quick hashes for tables and fingerprints within one page. They are not for storage or security.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace refrain {

/// Folds `value` into the hash `seed`; the order of folding matters.
constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15U + seed;
  return product ^ (product >> 29);
}

inline std::uint64_t hash_bytes(std::string_view bytes) {
  std::uint64_t hash = bytes.size();
  std::uint64_t word = 0;
  if (bytes.size() < sizeof word) {
    for (const char c : bytes) word = word << 8 | static_cast<unsigned char>(c);
    return mix(hash + 0x2545F4914F6CDD1DU, word);
  }
  for (std::size_t at = 0; at + sizeof word < bytes.size(); at += sizeof word) {
    std::memcpy(&word, bytes.data() + at, sizeof word);
    hash = mix(hash, word);
  }
  std::memcpy(&word, bytes.data() + bytes.size() - sizeof word, sizeof word);  // May overlap the word before.
  return mix(hash, word);
}

}  // namespace refrain
