#include "notation.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace refrain::repeats {
namespace {

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

void append_integer(std::string& out, Index value, int base) {
  std::array<char, 10> digits{};
  out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value, base).ptr);
}

}  // namespace

bool Scanner::take(char character) {
  if (done() || text_[offset_] != character) return false;
  ++offset_;
  return true;
}

void Scanner::skip_blanks() {
  while (at(" \t\r\n")) ++offset_;
}

Symbol Scanner::multibyte() {
  static constexpr std::array<Symbol, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text_[offset_]);
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  bool valid = lead >= 0xC0 && lead < 0xF8 && offset_ + length <= text_.size();
  Symbol value = lead & (0x7F >> length);
  for (std::size_t i = 1; valid && i < length; ++i) {
    valid = is_continuation(text_[offset_ + i]);
    value = value << 6 | (text_[offset_ + i] & 0x3F);
  }
  if (!valid || value < least[length] || !is_scalar_value(value)) fail("the text is not valid UTF-8");
  offset_ += length;
  return value;
}

Symbol Scanner::letter() {
  const std::size_t start = offset_;
  if (!take('\\')) return code_point();
  if (done()) fail_at(start, "a backslash needs a letter after it");
  if (!take('u')) return code_point();
  Symbol value = 0;
  if (take('{')) {
    const auto [end, error] = std::from_chars(text_.data() + offset_, text_.data() + text_.size(), value, 16);
    offset_ = end - text_.data();
    if (error == std::errc() && take('}')) return value;
  }
  fail_at(start, "\\u needs hexadecimal digits in braces, as in \\u{1b}");
}

Index Scanner::count() {
  if (!take('^')) fail("a repetition needs a count after its ')', as in (ab)^2");
  Index value = 0;
  const auto [end, error] = std::from_chars(text_.data() + offset_, text_.data() + text_.size(), value);
  if (error != std::errc() || value < 2) fail("a count must be a whole number from 2 to " + std::to_string(no_index));
  offset_ = end - text_.data();
  return value;
}

double Scanner::number() {
  double value = 0;
  const auto [end, error] = std::from_chars(text_.data() + offset_, text_.data() + text_.size(), value);
  if (error != std::errc()) fail("expected a number");
  offset_ = end - text_.data();
  return value;
}

void Scanner::fail_at(std::size_t offset, const std::string& why) const {
  const auto column = 1 + offset - std::count_if(text_.begin(), text_.begin() + offset, is_continuation);
  throw Error(Error::Kind::syntax, "column " + std::to_string(column) + ": " + why);
}

void append_utf8(std::string& out, Symbol letter) {
  if (letter < 0x80) return out.push_back(static_cast<char>(letter));
  const int rest = letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
  out.push_back(static_cast<char>(0xFF80 >> rest | letter >> 6 * rest));
  for (int i = rest - 1; i >= 0; --i) out.push_back(static_cast<char>(0x80 | (letter >> 6 * i & 0x3F)));
}

void append_letter(std::string& out, Symbol letter, bool force) {
  if (letter < 0x20 || (letter >= 0x7F && letter < 0xA0) || !is_scalar_value(letter)) {
    out += "\\u{";
    append_integer(out, letter, 16);
    out += '}';
    return;
  }
  if (force || letter == '(' || letter == ')' || letter == '^' || letter == '\\') out += '\\';
  append_utf8(out, letter);
}

void append_count(std::string& out, Index count) {
  out += ')';
  out += '^';
  append_integer(out, count, 10);
}

}  // namespace refrain::repeats
