#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace refrain::records {

/// A set of hashed features in 256 bits. Sizes are estimates, which hold up to about 700 features.
class FeatureSet {
 public:
  void add(std::uint64_t hash) { words_[(hash >> 6) % words] |= std::uint64_t{1} << (hash % 64); }

  /// Adds `other`'s features, each changed by `step` as if a step were put at the front of a path.
  void add_below(const FeatureSet& other, std::uint64_t step) {
    const auto turn = static_cast<int>((step >> 16) % 63) + 1;
    for (std::size_t i = 0; i < words; ++i) words_[(i + (step >> 32)) % words] |= std::rotl(other.words_[i], turn);
  }

  FeatureSet& operator|=(const FeatureSet& other) {
    for (std::size_t i = 0; i < words; ++i) words_[i] |= other.words_[i];
    return *this;
  }
  /// The features that at least two of the three have.
  friend FeatureSet majority(const FeatureSet& a, const FeatureSet& b, const FeatureSet& c) {
    FeatureSet most;
    for (std::size_t i = 0; i < words; ++i)
      most.words_[i] = (a.words_[i] & b.words_[i]) | ((a.words_[i] | b.words_[i]) & c.words_[i]);
    return most;
  }
  friend FeatureSet operator|(FeatureSet a, const FeatureSet& b) { return a |= b; }

  /// How many distinct features were added, allowing for those that fell on one bit (linear counting).
  [[nodiscard]] float size() const;

 private:
  static constexpr std::size_t words = 4;

  std::array<std::uint64_t, words> words_{};
};

/// How two sets overlap.
struct Overlap {
  float shared = 0;
  float either = 0;
  float smaller = 0;

  /// The Jaccard index; 0 for two empty sets.
  [[nodiscard]] float likeness() const { return either > 0 ? shared / either : 0; }
  /// The share of the smaller set that the larger one has too.
  [[nodiscard]] float containment() const { return smaller > 0 ? shared / smaller : 0; }

  friend Overlap operator+(const Overlap& a, const Overlap& b) {
    return {a.shared + b.shared, a.either + b.either, a.smaller + b.smaller};
  }
};

/// A FeatureSet that is finished, and so knows its size.
struct SizedSet {
  FeatureSet set;
  float size = 0;

  SizedSet() = default;
  explicit SizedSet(const FeatureSet& features) : set(features), size(features.size()) {}
};

[[nodiscard]] inline Overlap overlap(const SizedSet& a, const SizedSet& b) {
  const float either = a.size == 0 || b.size == 0 ? a.size + b.size : (a.set | b.set).size();
  return {.shared = std::max(0.0F, a.size + b.size - either), .either = either, .smaller = std::min(a.size, b.size)};
}

}  // namespace refrain::records
