// The encodings of the WHATWG Encoding Standard, and their labels.
#pragma once

#include <string_view>

namespace refrain::encoding {

/// How an encoding relates to ASCII, which decides how it is converted.
enum class Family {
  utf8,
  single_byte,  ///< ASCII, and a character for each other byte.
  multi_byte,   ///< ASCII, and sequences that start beyond it.
  escaped,      ///< ASCII bytes only, whose meaning escape sequences change.
  wide,         ///< Two or four bytes a character, also for ASCII.
};

struct Encoding {
  std::string_view name;
  Family family;
  const char* converter;    ///< ICU's name for the nearest that it has.
  std::string_view labels;  ///< Those besides the name, with spaces between.
};

/// The encoding with this label, ignoring case and white space around it; null if there is none.
[[nodiscard]] const Encoding* find_encoding(std::string_view label);

}  // namespace refrain::encoding
