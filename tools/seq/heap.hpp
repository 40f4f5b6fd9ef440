#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace refrain::seq {

/// Faulting fresh pages in can be half of the time on a long sequence. So each stage reuses the large arrays that the
/// last one freed, which glibc would hand back to the system, and past its first megabytes the heap has huge pages.
inline void tune_heap() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);

  // The block is never touched. Freed, it stays in the heap, with the advice.
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr std::size_t advised = 128 * huge_page;
  if (void* const block = std::aligned_alloc(huge_page, advised + huge_page)) {
    madvise(static_cast<char*>(block) + huge_page, advised, MADV_HUGEPAGE);
    std::free(block);
  }
#endif
}

}  // namespace refrain::seq
