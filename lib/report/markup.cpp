#include "markup.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::reporting {

Markup& Markup::operator<<(Text text) {
  constexpr std::string_view replacement = "\xEF\xBF\xBD";
  const std::string_view value = text.value;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const char c = value[at];
    switch (c) {
      case '&': html_ += "&amp;"; continue;
      case '<': html_ += "&lt;"; continue;
      case '>': html_ += "&gt;"; continue;
      case '"': html_ += "&quot;"; continue;
      case '\r':
      case '\f': html_ += '\n'; continue;
      default: break;
    }
    // A report can be printed to a terminal too, so it holds no control codes, C0 or C1.
    const bool c0 = (static_cast<unsigned char>(c) < 0x20 && !ascii::is_space(c)) || c == 0x7f;
    const bool c1 = c == '\xC2' && at + 1 < value.size() && static_cast<unsigned char>(value[at + 1]) < 0xA0;
    if (c1) ++at;
    if (c0 || c1) {
      html_ += replacement;
    } else {
      html_ += c;
    }
  }
  return *this;
}

}  // namespace refrain::reporting
