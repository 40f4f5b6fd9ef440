#pragma once

#include <refrain/core/page.hpp>

#include <cstdint>
#include <unordered_set>

namespace refrain::fetch {

/// The records of the pages so far, at a few bytes each.
class SeenRecords {
 public:
  /// Removes the records that earlier pages had, such as pinned topics and rows that moved on while the pages were
  /// read, and remembers the rest. Equal records on one page all stay.
  void keep_new(List& list);

 private:
  std::unordered_set<std::uint64_t> records_;
  std::unordered_set<std::uint64_t> pages_;
};

}  // namespace refrain::fetch
