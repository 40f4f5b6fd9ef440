// The characters that the writers must not pass on as they are.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::write {

struct Character {
  char32_t code;     ///< U+FFFD for an invalid byte.
  std::size_t size;  ///< In bytes.
};

/// The first character of `text`, which must not be empty.
Character first_character(std::string_view text);

/// `text` with U+FFFD for each byte that is not part of a UTF-8 character.
std::string valid_utf8(std::string_view text);

/// An embedding, override or isolate: each changes the order in which the text after it is shown.
constexpr bool reorders_text(char32_t c) { return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069); }

/// C0, delete, C1, or the line and paragraph separators, at which some readers split lines.
constexpr bool is_control(char32_t c) { return c < 0x20 || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029; }

}  // namespace refrain::write
