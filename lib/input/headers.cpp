#include "headers.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <charconv>

namespace refrain::input {

std::optional<Headers> Headers::take(std::string_view& text) {
  Headers headers;
  std::string_view rest = text.substr(0, largest_headers);
  const std::size_t searched = rest.size();
  while (rest.find('\n') != std::string_view::npos) {
    const std::string_view line = take_line(rest);
    if (line.empty()) {
      text.remove_prefix(searched - rest.size());
      return headers;
    }
    if (ascii::is_space(line[0]) && !headers.fields_.empty()) {
      headers.fields_.back().second.append(" ").append(ascii::trim(line));
    } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
      headers.fields_.emplace_back(ascii::trim(line.substr(0, colon)), ascii::trim(line.substr(colon + 1)));
    }
  }
  return std::nullopt;
}

std::string_view Headers::operator[](std::string_view name) const {
  for (const auto& [key, value] : fields_) {
    if (ascii::iequals(key, name)) return ascii::trim(value);
  }
  return {};
}

std::string_view take_line(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

bool is_html_type(std::string_view content_type) {
  const std::string_view type = content_type.substr(0, content_type.find_first_of(";, \t"));
  return ascii::iequals(type, "text/html") || ascii::iequals(type, "application/xhtml+xml");
}

std::string_view parameter(std::string_view content_type, std::string_view name) {
  for (std::string_view rest = content_type; rest.find(';') != std::string_view::npos;) {
    rest.remove_prefix(rest.find(';') + 1);
    const std::size_t equals = rest.find_first_of("=;");
    if (equals == std::string_view::npos || rest[equals] == ';') continue;
    const bool wanted = ascii::iequals(ascii::trim(rest.substr(0, equals)), name);
    rest = ascii::trim(rest.substr(equals + 1));
    const bool quoted = rest.starts_with('"');
    if (quoted) rest.remove_prefix(1);
    const std::string_view value = rest.substr(0, rest.find(quoted ? '"' : ';'));
    if (wanted) return ascii::trim(value);
    rest.remove_prefix(value.size());
  }
  return {};
}

bool begins_as_html(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  for (;;) {
    bytes = ascii::trim(bytes);
    const std::string_view closing = bytes.starts_with("<!--") ? "-->" : bytes.starts_with("<?xml") ? ">" : "";
    const std::size_t end = bytes.find(closing);
    if (closing.empty() || end == std::string_view::npos) break;
    bytes.remove_prefix(end + closing.size());
  }
  const auto tags = {"<!doctype html", "<html", "<head>", "<body"};
  return std::any_of(tags.begin(), tags.end(), [&](const char* tag) { return ascii::istarts_with(bytes, tag); });
}

std::optional<std::uint64_t> whole_number(std::string_view text, int base) {
  std::uint64_t number = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  if (fault != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace refrain::input
