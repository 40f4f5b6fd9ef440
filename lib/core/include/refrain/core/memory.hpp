// Very large arrays, for which faulting in small pages would take longer than filling them.
#pragma once

#include <cstddef>

namespace refrain {

/// Asks for huge pages under a block of 8 MiB or more that is yet to be written, where the system has them.
void prefer_huge_pages(void* block, std::size_t bytes) noexcept;

/// Reserves room in an empty vector or string that will be filled in order.
template <typename Array>
void reserve_to_fill(Array& items, std::size_t count) {
  items.reserve(count);
  prefer_huge_pages(items.data(), count * sizeof(typename Array::value_type));
}

}  // namespace refrain
