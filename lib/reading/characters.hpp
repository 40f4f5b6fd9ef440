#pragma once

#include <cstddef>
#include <string_view>

namespace refrain::reading {

/// A character that shows nothing.
struct Blank {
  std::size_t bytes = 0;   ///< 0 if the character is not one.
  bool separates = false;  ///< Whether it parts words, as a no-break space does and a soft hyphen does not.
};

/// Classifies the character at the start of `text`, which is valid UTF-8 and not empty.
constexpr Blank blank_at(std::string_view text) {
  const auto byte = [&](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0; };
  switch (byte(0)) {
    case ' ':
    case '\t':
    case '\n':
    case '\f':
    case '\r': return {1, true};
    case 0xC2:
      if (byte(1) == 0xA0) return {2, true};   // no-break space
      if (byte(1) == 0xAD) return {2, false};  // soft hyphen
      return {};
    case 0xE2:
      if (byte(1) != 0x80) return {};
      if (byte(2) <= 0x8A || byte(2) == 0xA8 || byte(2) == 0xA9 || byte(2) == 0xAF) return {3, true};  // typographic
      if (byte(2) == 0x8B || byte(2) == 0x8E || byte(2) == 0x8F) return {3, false};  // zero width, direction marks
      return {};
    case 0xE3: return byte(1) == 0x80 && byte(2) == 0x80 ? Blank{3, true} : Blank{};   // ideographic space
    case 0xEF: return byte(1) == 0xBB && byte(2) == 0xBF ? Blank{3, false} : Blank{};  // byte-order mark
    default: return {};
  }
}

/// Whether `blank_at` could find a blank that starts with this byte.
constexpr bool may_be_blank(char c) { return static_cast<signed char>(c) <= ' '; }

}  // namespace refrain::reading
