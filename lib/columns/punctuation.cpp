#include "punctuation.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>

namespace refrain::columns {
namespace {

constexpr std::string_view no_break_space = "\u00A0";
constexpr std::string_view wide_colon = "：";
constexpr std::array<std::string_view, 12> wide_separators = {"·", "•",  "–",  "—",  "»", "«",
                                                              "›", "｜", "，", "、", "∙", wide_colon};

constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_narrow_separator(char c) {
  return c == ',' || c == ';' || c == ':' || c == '|' || c == '/' || c == '-';
}
constexpr bool is_bracket(char c) { return c == '(' || c == ')' || c == '[' || c == ']'; }

// The length of the separator that `text` starts with, or 0.
std::size_t leading_separator(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return is_narrow_separator(text.front()) ? 1 : 0;
  for (const std::string_view separator : wide_separators) {
    if (text.starts_with(separator)) return separator.size();
  }
  return 0;
}

std::size_t trailing_separator(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_narrow_separator(text.back()) ? 1 : 0;
  for (const std::string_view separator : wide_separators) {
    if (text.ends_with(separator)) return separator.size();
  }
  return 0;
}

// Dashes, slashes and angle quotes belong to a value that they touch: "-4", "/r/news", "«Yes»".
bool binds(std::string_view separator) {
  return separator == "-" || separator == "/" || separator == "–" || separator == "«" || separator == "»";
}

}  // namespace

std::string_view trim_blanks(std::string_view text) {
  for (;;) {
    text = ascii::trim(text);
    if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      return text;
    }
  }
}

std::string_view trim_separators(std::string_view text) {
  while (!text.empty()) {
    std::size_t length = leading_separator(text);
    if (length > 0 && length < text.size() && text[length] != ' ' && binds(text.substr(0, length))) length = 0;
    if (text.front() == ')' || text.front() == ']') length = 1;
    if (length == 0) break;
    text = ascii::trim(text.substr(length));
  }
  while (!text.empty()) {
    std::size_t length = trailing_separator(text);
    const std::size_t rest = text.size() - length;
    if (length > 0 && rest > 0 && text[rest - 1] != ' ' && binds(text.substr(rest))) length = 0;
    if (text.back() == '(' || text.back() == '[') length = 1;
    if (length == 0) break;
    text = ascii::trim(text.substr(0, text.size() - length));
  }
  // A bracket whose partner is in another value.
  const auto count = [&](char bracket) { return std::count(text.begin(), text.end(), bracket); };
  if (text.ends_with(')') && count(')') > count('(')) text.remove_suffix(1);
  if (text.starts_with('(') && count('(') > count(')')) text.remove_prefix(1);
  return text;
}

bool only_separates(std::string_view text) {
  for (text = trim_blanks(text); !text.empty();) {
    const char first = text.front();
    const std::size_t length = is_bracket(first) || first == '.' || first == '>' ? 1 : leading_separator(text);
    if (length == 0) return text == "and" || text == "&";
    text = trim_blanks(text.substr(length));
  }
  return true;
}

bool starts_with_separator(std::string_view text) {
  text = trim_blanks(text);
  return !text.empty() && (is_bracket(text.front()) || leading_separator(text) > 0);
}

bool ends_with_separator(std::string_view text) {
  text = trim_blanks(text);
  return !text.empty() && (is_bracket(text.back()) || trailing_separator(text) > 0);
}

Labelled split_at_colon(std::string_view text) {
  const std::string_view start = text.substr(0, longest_label);
  std::size_t colon = start.find(':');
  std::size_t length = 1;
  if (colon == std::string_view::npos) {
    colon = start.find(wide_colon);
    length = wide_colon.size();
  }
  if (colon == std::string_view::npos || colon == 0) return {};
  const std::string_view rest = text.substr(colon + length);
  const bool clock = ascii::is_digit(text[colon - 1]) && !rest.empty() && ascii::is_digit(rest.front());
  if (clock || rest.starts_with("//") || rest.starts_with(':')) return {};
  return {trim_separators(trim_blanks(text.substr(0, colon))), rest};
}

}  // namespace refrain::columns
