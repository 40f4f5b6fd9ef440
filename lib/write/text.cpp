#include <refrain/write/text.hpp>

#include "characters.hpp"

#include <utf8proc.h>

namespace refrain::write {
namespace {

constexpr char32_t replacement_code = 0xFFFD;
constexpr std::string_view replacement = "\xEF\xBF\xBD";

bool is_plain_ascii(char c) { return c >= ' ' && c <= '~'; }

bool separates_words(char32_t c) { return (c >= '\t' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029; }

std::string without_controls(std::string_view text, char line_feed) {
  std::string out;
  out.reserve(text.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (is_plain_ascii(text[at])) {
      ++at;
      continue;
    }
    const auto [code, size] = first_character(text.substr(at));
    if (is_control(code) || reorders_text(code) || code == replacement_code) {
      out += text.substr(copied, at - copied);
      copied = at + size;
      if (separates_words(code)) {
        out += code == '\n' ? line_feed : ' ';
      } else if (!reorders_text(code)) {
        out += replacement;
      }
    }
    at += size;
  }
  out += text.substr(copied);
  return out;
}

std::size_t cells_of(char32_t code) {
  if (code < 0x80) return 1;
  const auto point = static_cast<utf8proc_int32_t>(code);
  // Terminals give a cell to spacing marks, such as the vowel signs of Devanagari; utf8proc gives none.
  return utf8proc_category(point) == UTF8PROC_CATEGORY_MC ? 1 : utf8proc_charwidth(point);
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                 static_cast<utf8proc_ssize_t>(text.size()), &code);
  if (size <= 0) return {replacement_code, 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(size)};
}

std::string valid_utf8(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    out += code == replacement_code ? replacement : text.substr(0, size);
    text.remove_prefix(size);
  }
  return out;
}

std::string printable(std::string_view text) { return without_controls(text, ' '); }

std::string printable_lines(std::string_view text) { return without_controls(text, '\n'); }

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    width += cells_of(code);
    text.remove_prefix(size);
  }
  return width;
}

std::string clipped(std::string_view text, std::size_t width) {
  if (width == 0) return {};
  std::size_t used = 0;
  std::size_t kept = 0;  // The bytes that fit beside the ellipsis.
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, size] = first_character(text.substr(at));
    used += cells_of(code);
    if (used > width) return std::string(text.substr(0, kept)) + "…";
    at += size;
    if (used < width && code != ' ') kept = at;
  }
  return std::string(text);
}

std::string counted(std::size_t count, std::string_view noun) {
  std::string out = std::to_string(count);
  for (std::size_t digits = out.size(); digits > 3; digits -= 3) out.insert(digits - 3, 1, ',');
  out.append(" ").append(noun);
  if (count != 1) out += 's';
  return out;
}

}  // namespace refrain::write
