// From source characters to the characters that they stand for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace refrain::html {

/// Where characters stand. Everywhere, CR and CRLF become LF, and a NUL becomes U+FFFD.
enum class Syntax : std::uint8_t {
  text,       ///< Character references count.
  attribute,  ///< References count, except in the likes of `?a=1&copy=2`.
  literal,    ///< No references: raw text, CDATA and names.
};

void append_decoded(std::string_view raw, Syntax syntax, std::string& out);

/// A tag's or attribute's name as the tree gives it.
[[nodiscard]] std::string decode_name(std::string_view raw);

/// The length of the white space that `raw` begins with, counting references to it such as `&#32;`.
[[nodiscard]] std::size_t leading_space(std::string_view raw);

/// The length of the line break that `raw` begins with, in any spelling, or 0.
[[nodiscard]] std::size_t leading_newline(std::string_view raw);

}  // namespace refrain::html
