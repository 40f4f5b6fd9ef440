#include "markup.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::reporting {
namespace {

unsigned byte_at(std::string_view text, std::size_t at) {
  return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
}

// The code point at the start of `text` if it reorders or breaks a terminal's line, or else 0.
std::size_t layout_control(std::string_view text) {
  if (byte_at(text, 0) != 0xE2) return 0;
  const std::size_t point = 0x2000 | (byte_at(text, 1) & 0x3FU) << 6 | (byte_at(text, 2) & 0x3FU);
  return (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069) ? point : 0;
}

}  // namespace

std::size_t control_code_size(std::string_view text) {
  const unsigned first = byte_at(text, 0);
  if (first == 0xC2) return byte_at(text, 1) < 0xA0 ? 2 : 0;
  return (first < 0x20 && first != '\n' && first != '\t') || first == 0x7f ? 1 : 0;
}

// A report can be printed to a terminal too, so nothing in it may command one.
Markup& Markup::operator<<(Text text) {
  for (std::size_t at = 0; at < text.value.size(); ++at) {
    const std::string_view rest = text.value.substr(at);
    switch (rest.front()) {
      case '&': html_ += "&amp;"; continue;
      case '<': html_ += "&lt;"; continue;
      case '>': html_ += "&gt;"; continue;
      case '"': html_ += "&quot;"; continue;
      default: break;
    }
    if (const std::size_t size = control_code_size(rest); size > 0) {
      html_ += ascii::is_space(rest.front()) ? "\n" : "\xEF\xBF\xBD";
      at += size - 1;
    } else if (const std::size_t point = layout_control(rest); point > 0) {
      *this << "&#" << point << ";";
      at += 2;
    } else {
      html_ += rest.front();
    }
  }
  return *this;
}

}  // namespace refrain::reporting
