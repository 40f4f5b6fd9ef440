#pragma once

#include <refrain/repeats/symbol.hpp>

namespace refrain::repeats {

/// AssignLabel (Nakamura, Saito and Kudo, 2008): gives each distinct string the next label, from 0.
///
/// Two strings get one label if and only if they are equal: a hash only says where to look. To label the subtrees of a
/// tree, go from the leaves up and pass each node's own label followed by those assigned to its children.
class Labeller {
 public:
  /// The label of `key`, which is new if it equals `size()` before the call. Expected time is linear in its length.
  /// `key` is copied, and must not be a view that this object returned.
  Symbol assign(std::span<const Symbol> key);

  /// The string that got `label`, which must be below `size()`. The view lasts until the next `assign` or `clear`.
  [[nodiscard]] std::span<const Symbol> key(Symbol label) const {
    return {pool_.data() + entries_[label].begin, entries_[label].length};
  }

  /// How many labels have been given.
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  /// Forgets all strings in constant time, and keeps the memory.
  void clear();

 private:
  struct Entry {
    std::size_t begin;
    std::uint32_t length, hash;
  };

  void grow();

  std::vector<Symbol> pool_;    // The keys, end to end.
  std::vector<Entry> entries_;  // By label.
  std::vector<Symbol> slots_;   // Open addressing: a label plus one, or 0. At most half full.
};

}  // namespace refrain::repeats
