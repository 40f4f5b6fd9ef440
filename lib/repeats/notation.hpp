#pragma once

#include "checks.hpp"

// What the notations for strings, trees and weighted sequences share: UTF-8, escapes and errors with a column.

namespace refrain::repeats {

/// Reads UTF-8 one code point at a time.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  [[nodiscard]] bool done() const { return offset_ == text_.size(); }
  /// In bytes.
  [[nodiscard]] std::size_t offset() const { return offset_; }
  /// Whether the next character is one of `characters`, which are ASCII.
  [[nodiscard]] bool at(std::string_view characters) const {
    return !done() && characters.find(text_[offset_]) != std::string_view::npos;
  }
  /// Passes `character` if it is next.
  bool take(char character);
  void skip_blanks();

  /// The next code point. There must be one.
  Symbol code_point() {
    const auto byte = static_cast<unsigned char>(text_[offset_]);
    if (byte >= 0x80) return multibyte();
    ++offset_;
    return byte;
  }
  /// The next code point or escape. There must be one.
  Symbol letter();
  /// The `^12` that ends a repetition.
  Index count();
  /// A decimal number, such as `0.25` or `1e-3`.
  double number();

  [[noreturn]] void fail(const std::string& why) const { fail_at(offset_, why); }
  [[noreturn]] void fail_at(std::size_t offset, const std::string& why) const;

 private:
  Symbol multibyte();

  std::string_view text_;
  std::size_t offset_ = 0;
};

[[nodiscard]] inline bool is_scalar_value(Symbol symbol) {
  return symbol < 0xD800 || (symbol > 0xDFFF && symbol <= 0x10FFFF);
}

/// `letter` must be a scalar value.
void append_utf8(std::string& out, Symbol letter);

/// Writes what Scanner::letter reads, with a backslash before `(`, `)`, `^` and `\`, or wherever `force` is set.
void append_letter(std::string& out, Symbol letter, bool force);

/// Writes the `)^12` that ends a repetition.
void append_count(std::string& out, Index count);

}  // namespace refrain::repeats
