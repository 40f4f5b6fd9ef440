#include "formula.hpp"

#include <refrain/core/ascii.hpp>

#include <initializer_list>

namespace refrain::write {
namespace {

bool skip_any(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  for (const std::string_view prefix : prefixes) {
    if (!text.starts_with(prefix)) continue;
    text.remove_prefix(prefix.size());
    return true;
  }
  return false;
}

std::size_t skip_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && ascii::is_digit(text[count])) ++count;
  text.remove_prefix(count);
  return count;
}

bool skip_space(std::string_view& text) { return skip_any(text, {" ", "\u00A0", "\u202F"}); }

bool skip_unit(std::string_view& text) { return skip_any(text, {"$", "€", "£", "¥", "₹", "%"}); }

// Digits in groups, as any locale writes them, with a currency or per cent sign or an exponent.
bool is_amount(std::string_view text) {
  skip_unit(text);
  skip_any(text, {".", ","});
  if (skip_digits(text) == 0) return false;
  for (std::string_view rest = text;; text = rest) {
    // A space groups thousands; with any other count it may be a telephone number, which Excel tries to work out.
    const bool group =
        skip_space(rest) ? skip_digits(rest) == 3 : skip_any(rest, {".", ",", "'"}) && skip_digits(rest) > 0;
    if (!group) break;
  }
  if (skip_any(text, {"e+", "e-", "e", "E+", "E-", "E"})) return skip_digits(text) > 0 && text.empty();
  skip_space(text);
  skip_unit(text);
  return text.empty();
}

}  // namespace

bool is_formula(std::string_view cell) {
  cell = ascii::trim(cell);
  // Spreadsheets in East Asian locales take the full-width signs too.
  if (skip_any(cell, {"=", "@", "＝", "＠"})) return true;
  if (!skip_any(cell, {"+", "-", "＋", "－"})) return false;
  return cell.find_first_not_of('-') != std::string_view::npos && !is_amount(cell);
}

}  // namespace refrain::write
