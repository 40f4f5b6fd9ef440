#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::repeats {

/// One letter of a string or one label of a tree. Any value will do; the notations read and write it as a code point.
using Symbol = std::uint32_t;

/// The most letters in a string or nodes in a tree. More is a `too_large` Error.
inline constexpr std::size_t max_length = (std::size_t{1} << 31) - 1;

/// How much work a call may do unless told otherwise. A step takes a nanosecond or two.
inline constexpr std::uint64_t default_max_steps = 10'000'000'000;

/// The code points of `text`. Throws a `syntax` Error at the first byte that is not UTF-8.
[[nodiscard]] std::vector<Symbol> from_utf8(std::string_view text);

/// The inverse of `from_utf8`. Throws an `invalid_argument` Error for a symbol that is no Unicode scalar value.
[[nodiscard]] std::string to_utf8(std::span<const Symbol> letters);

}  // namespace refrain::repeats
