#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::encoding {

/// The evidence for and against some bytes being UTF-8. ASCII gives none of either.
struct Census {
  std::size_t continuations = 0;  ///< Bytes after the first in well-formed sequences.
  std::size_t errors = 0;         ///< Malformed sequences, each of which would become one U+FFFD.

  friend bool operator==(const Census&, const Census&) = default;
};

[[nodiscard]] Census take_census(std::string_view bytes);

/// `bytes` with U+FFFD for each malformed sequence.
[[nodiscard]] std::string mend_utf8(std::string_view bytes);

/// The position of the first byte from `from` on that is not ASCII, or the size.
[[nodiscard]] std::size_t skip_ascii(std::string_view bytes, std::size_t from);

}  // namespace refrain::encoding
