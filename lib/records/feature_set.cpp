#include "feature_set.hpp"

#include <cmath>

namespace refrain::records {

float FeatureSet::size() const {
  constexpr std::size_t bits = words * 64;
  static const auto estimates = [] {
    std::array<float, bits + 1> table{};
    constexpr float room = bits + 1;  // One more than there is, so that a full set has a finite size.
    for (std::size_t set = 0; set <= bits; ++set) table[set] = -room * std::log1p(-static_cast<float>(set) / room);
    return table;
  }();
  // Bits are summed by byte across the words; std::popcount is a library call on baseline x86-64.
  std::uint64_t bytes = 0;
  for (std::uint64_t word : words_) {
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    bytes += (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FU;
  }
  const std::uint64_t pairs = (bytes + (bytes >> 8)) & 0x00FF00FF00FF00FFU;
  return estimates[(pairs * 0x0001000100010001U) >> 48];
}

}  // namespace refrain::records
