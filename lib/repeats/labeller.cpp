#include <refrain/repeats/labeller.hpp>

#include <algorithm>

#include "checks.hpp"

namespace refrain::repeats {
namespace {

std::uint32_t hash_key(std::span<const Symbol> key) {
  // Seeded by an address, which differs from run to run, so that input cannot be built to pile up in one slot.
  static constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;
  std::uint64_t hash = reinterpret_cast<std::uintptr_t>(&multiplier) + key.size() * multiplier;
  for (const Symbol symbol : key) {
    hash = (hash ^ symbol) * multiplier;
    hash ^= hash >> 32;
  }
  return static_cast<std::uint32_t>((hash * multiplier) >> 32);
}

}  // namespace

Symbol Labeller::assign(std::span<const Symbol> key) {
  if (2 * entries_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_key(key);
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
    const Symbol label = slots_[slot] - 1;
    const Entry& entry = entries_[label];
    if (entry.hash == hash && entry.length == key.size() &&
        std::mismatch(key.begin(), key.end(), pool_.data() + entry.begin).first == key.end()) {
      return label;
    }
  }
  const std::uint32_t length = checked_length(key.size());
  const Symbol label = checked_length(entries_.size());
  pool_.insert(pool_.end(), key.begin(), key.end());
  entries_.push_back({pool_.size() - length, length, hash});
  slots_[slot] = label + 1;
  return label;
}

void Labeller::clear() {
  pool_.clear();
  entries_.clear();
  slots_.clear();
}

void Labeller::grow() {
  slots_.assign(std::max<std::size_t>(64, 2 * slots_.size()), 0);
  const std::size_t mask = slots_.size() - 1;
  for (Symbol label = 0; label < entries_.size(); ++label) {
    std::size_t slot = entries_[label].hash & mask;
    while (slots_[slot] != 0) slot = (slot + 1) & mask;
    slots_[slot] = label + 1;
  }
}

}  // namespace refrain::repeats
