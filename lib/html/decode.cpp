// Character references, as in section 13.2.5.72 and on of the HTML standard.
#include "decode.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>
#include <iterator>

#include "bytes.hpp"

namespace refrain::html {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

struct Entity {
  std::string_view name;
  char32_t first;
  char32_t second = 0;
};

constexpr Entity entities[] = {
#include "entities.inc"
};

/// A reference that was read. Its length is 0 if the ampersand is only an ampersand.
struct Reference {
  std::size_t length = 0;
  char32_t first = 0;
  char32_t second = 0;
};

void append_utf8(char32_t code, std::string& out) {
  const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[tail] | code >> (6 * tail));
  for (int i = tail; i-- > 0;) out += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

/// What a number stands for: those from 128 to 159 are taken as windows-1252.
char32_t numbered_character(char32_t number) {
  constexpr std::u16string_view windows_1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  static_assert(windows_1252.size() == 32);
  if (number >= 0x80 && number < 0xA0) return windows_1252[number - 0x80];
  if (number == 0 || number > 0x10FFFF || (number >= 0xD800 && number < 0xE000)) return replacement_character;
  return number;
}

Reference read_numeric(std::string_view raw) {
  const bool hex = raw.size() > 2 && ascii::to_lower(raw[2]) == 'x';
  const std::size_t digits = hex ? 3 : 2;
  std::size_t at = digits;
  char32_t number = 0;
  for (; at < raw.size(); ++at) {
    const char c = ascii::to_lower(raw[at]);
    if (!ascii::is_digit(c) && !(hex && c >= 'a' && c <= 'f')) break;
    number = std::min<char32_t>(number * (hex ? 16 : 10) + (c <= '9' ? c - '0' : c - 'a' + 10), 0x110000);
  }
  if (at == digits) return {};
  return {at + (at < raw.size() && raw[at] == ';'), numbered_character(number)};
}

Reference look_up(std::string_view name) {
  if (name == "amp;") return {5, '&'};
  if (name == "nbsp;") return {6, 0xA0};
  const auto* found = std::partition_point(std::begin(entities), std::end(entities), [&](const Entity& entity) {
    return std::lexicographical_compare(entity.name.begin(), entity.name.end(), name.begin(), name.end());
  });
  if (found == std::end(entities) || found->name != name) return {};
  return {name.size() + 1, found->first, found->second};
}

Reference read_named(std::string_view raw, Syntax syntax) {
  constexpr std::size_t longest = 31;
  constexpr std::size_t longest_without_semicolon = 6;
  const std::string_view rest = raw.substr(1);
  std::size_t length = 0;
  while (length < rest.size() && length < longest && ascii::is_alnum(rest[length])) ++length;
  if (length < 2) return {};
  const char next = length < rest.size() ? rest[length] : ' ';
  if (next == ';') {
    if (const Reference whole = look_up(rest.substr(0, length + 1)); whole.length != 0) return whole;
  }
  if (syntax == Syntax::attribute) return next == '=' ? Reference{} : look_up(rest.substr(0, length));
  for (length = std::min(length, longest_without_semicolon); length >= 2; --length) {
    if (const Reference prefix = look_up(rest.substr(0, length)); prefix.length != 0) return prefix;
  }
  return {};
}

/// `raw` begins with an ampersand.
Reference read_reference(std::string_view raw, Syntax syntax) {
  return raw.starts_with("&#") ? read_numeric(raw) : read_named(raw, syntax);
}

/// The reference that `raw` begins with, if it is one of those that can stand for white space.
Reference read_possible_space(std::string_view raw) {
  const bool possible = raw.starts_with("&#") || raw.starts_with("&Tab;") || raw.starts_with("&NewLine;");
  return possible ? read_reference(raw, Syntax::text) : Reference{};
}

/// Decodes the ampersand, CR or NUL that `raw` begins with, and returns the length that it took.
std::size_t append_special(std::string_view raw, Syntax syntax, std::string& out) {
  if (raw[0] == '\r') {
    out += '\n';
    return raw.starts_with("\r\n") ? 2 : 1;
  }
  if (raw[0] == '\0') {
    append_utf8(replacement_character, out);
    return 1;
  }
  const Reference reference = syntax == Syntax::literal ? Reference{} : read_reference(raw, syntax);
  append_utf8(reference.length != 0 ? reference.first : U'&', out);
  if (reference.second != 0) append_utf8(reference.second, out);
  return std::max<std::size_t>(reference.length, 1);
}

}  // namespace

void append_decoded(std::string_view raw, Syntax syntax, std::string& out) {
  const char* const end = raw.data() + raw.size();
  for (const char* at = raw.data(); at < end;) {
    const char* const special = find_any<'&', '\r', '\0'>(at, end);
    out += between(at, special);
    if (special == end) return;
    at = special + append_special(between(special, end), syntax, out);
  }
}

std::string decode_name(std::string_view raw) {
  std::string name;
  append_decoded(raw, Syntax::literal, name);
  for (char& c : name) c = ascii::to_lower(c);
  return name;
}

std::size_t leading_space(std::string_view raw) {
  for (std::size_t at = 0;;) {
    while (at < raw.size() && ascii::is_space(raw[at])) ++at;
    const Reference reference = read_possible_space(raw.substr(at));
    if (reference.first > ' ' || !ascii::is_space(static_cast<char>(reference.first))) return at;
    at += reference.length;
  }
}

std::size_t leading_newline(std::string_view raw) {
  if (raw.starts_with("\r\n")) return 2;
  if (raw.starts_with('\n') || raw.starts_with('\r')) return 1;
  const Reference reference = read_possible_space(raw);
  return reference.first == '\n' ? reference.length : 0;
}

}  // namespace refrain::html
