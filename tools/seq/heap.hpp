#pragma once

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace refrain::seq {

/// Lets each stage reuse the large arrays that the last one freed. By default glibc hands them back to the system, and
/// faulting fresh pages in is a good part of the time on a long sequence.
inline void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

}  // namespace refrain::seq
