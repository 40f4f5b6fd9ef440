#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace refrain::html {

/// Reserves room for an array that will be filled in order. A very large one asks for huge pages where the system has
/// them, as faulting in small ones would take longer than filling it.
template <typename Item>
void reserve_to_fill(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* begin = items.data();
  std::size_t size = count * sizeof(Item);
  if (size >= 4 * huge_page && std::align(huge_page, huge_page, begin, size) != nullptr) {
    madvise(begin, size / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace refrain::html
