// Searches that look at sixteen bytes a step where SSE2 is part of the platform, as on every x86-64.
#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace refrain::html {

/// The first byte in [at, end) that is one of `set` if `member`, or none of them if not; else `end`.
template <bool member, char... set>
[[gnu::always_inline]] inline const char* find_by_membership(const char* at, const char* end) {
#ifdef __SSE2__
  for (; end - at >= 16; at += 16) {
    const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    const int found = _mm_movemask_epi8((_mm_cmpeq_epi8(block, _mm_set1_epi8(set)) | ...)) ^ (member ? 0 : 0xFFFF);
    if (found != 0) return at + static_cast<unsigned>(__builtin_ctz(found));
  }
#endif
  while (at < end && ((*at == set) || ...) != member) ++at;
  return at;
}

template <char... set>
[[gnu::always_inline]] inline const char* find_any(const char* at, const char* end) {
  return find_by_membership<true, set...>(at, end);
}

template <char... set>
[[gnu::always_inline]] inline const char* find_space_or(const char* at, const char* end) {
  return find_any<' ', '\n', '\t', '\r', '\f', set...>(at, end);
}

inline const char* skip_space(const char* at, const char* end) {
  return find_by_membership<false, ' ', '\n', '\t', '\r', '\f'>(at, end);
}

/// For a byte that may be far off, where the C library's wider vectors repay the call.
inline const char* find_far(char wanted, const char* at, const char* end) {
  const void* found = at < end ? std::memchr(at, wanted, static_cast<std::size_t>(end - at)) : nullptr;
  return found != nullptr ? static_cast<const char*>(found) : end;
}

inline std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

}  // namespace refrain::html
