// Reads what follows a tag's name, as the attribute states of the HTML standard's tokenizer do.
#pragma once

#include <refrain/core/ascii.hpp>

#include <string_view>

#include "bytes.hpp"

namespace refrain::html {

/// An attribute as the source spells it.
struct RawAttribute {
  std::string_view name;
  std::string_view value;
  bool encoded = false;  ///< Whether decoding could change the value.
};

struct TagEnd {
  const char* past = nullptr;  ///< Past the `>`; null if the source ends first, and then the tag does not count.
  bool self_closing = false;
};

/// Reads a value up to `quote`, and returns the place past that.
template <char quote>
inline const char* read_quoted(const char* begin, const char* end, RawAttribute& attribute) {
  const char* at = find_any<quote, '&', '\r', '\0'>(begin, end);
  if (at < end && *at != quote) {
    attribute.encoded = true;
    at = find_any<quote>(at, end);
  }
  attribute.value = between(begin, at);
  return at < end ? at + 1 : end;
}

/// Reads the value, if there is one, of the attribute whose name ends at `at`, and returns the place past it.
inline const char* read_value(const char* at, const char* end, RawAttribute& attribute) {
  if (end - at >= 2 && at[0] == '=' && at[1] == '"') return read_quoted<'"'>(at + 2, end, attribute);
  while (at < end && ascii::is_space(*at)) ++at;
  if (at == end || *at != '=') return at;
  for (++at; at < end && ascii::is_space(*at);) ++at;
  if (at == end) return end;
  if (*at == '"') return read_quoted<'"'>(at + 1, end, attribute);
  if (*at == '\'') return read_quoted<'\''>(at + 1, end, attribute);
  const char* const past = find_space_or<'>'>(at, end);
  attribute.value = between(at, past);
  attribute.encoded = find_any<'&', '\0', '>'>(at, past) != past;
  return past;
}

/// Calls `visit` with each RawAttribute from `at` to the end of the tag, repeated names included.
template <typename Visit>
inline TagEnd read_attributes(const char* at, const char* end, Visit visit) {
  while (at < end) {
    if (*at == '>') return {at + 1, false};
    if (*at == ' ' && ++at == end) break;
    if (*at <= '>') {
      if (*at == '>') return {at + 1, false};
      if (*at == '/' && end - at >= 2 && at[1] == '>') return {at + 2, true};
      if (*at == '/' || ascii::is_space(*at)) {
        ++at;
        continue;
      }
    }
    const char* const name_end = find_space_or<'/', '>', '='>(at + 1, end);
    RawAttribute attribute{between(at, name_end), between(name_end, name_end)};
    at = read_value(name_end, end, attribute);
    visit(attribute);
  }
  return {};
}

template <typename Visit>
void for_each_attribute(std::string_view tag_rest, Visit visit) {
  read_attributes(tag_rest.data(), tag_rest.data() + tag_rest.size(), visit);
}

}  // namespace refrain::html
