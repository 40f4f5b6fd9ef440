#pragma once

#include <cstdint>
#include <vector>

namespace refrain::columns {

/// Numbers distinct keys from 0, and counts how often each occurs and in how many groups.
class Tally {
 public:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t total = 0;
    std::uint32_t groups = 0;
    std::uint32_t last_group = 0;
  };

  void clear() {
    entries_.clear();
    index_.assign(first_capacity, 0);
  }

  /// Counts `key` and returns its number. A group's keys must be added together.
  std::uint32_t add(std::uint64_t key, std::uint32_t group) {
    if (2 * entries_.size() >= index_.size()) grow();
    std::uint32_t& place = index_[place_of(key)];
    if (place == 0) {
      entries_.push_back({.key = key});
      place = size();
    }
    Entry& entry = entries_[place - 1];
    if (entry.total++ == 0 || entry.last_group != group) ++entry.groups;
    entry.last_group = group;
    return place - 1;
  }

  /// In how many groups `key` occurs.
  [[nodiscard]] std::uint32_t groups(std::uint64_t key) const {
    const std::uint32_t place = entries_.empty() ? 0 : index_[place_of(key)];
    return place == 0 ? 0 : entries_[place - 1].groups;
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(entries_.size()); }
  [[nodiscard]] const Entry& operator[](std::uint32_t number) const { return entries_[number]; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  static constexpr std::size_t first_capacity = 32;

  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    const std::size_t mask = index_.size() - 1;
    std::size_t place = (key * 0x9E3779B97F4A7C15U >> 32) & mask;
    while (index_[place] != 0 && entries_[index_[place] - 1].key != key) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    index_.assign(index_.empty() ? first_capacity : 4 * index_.size(), 0);
    for (std::uint32_t i = 0; i < size(); ++i) index_[place_of(entries_[i].key)] = i + 1;
  }

  std::vector<Entry> entries_;
  std::vector<std::uint32_t> index_;  ///< Open addressing; an entry's number plus one.
};

}  // namespace refrain::columns
