#include <refrain/repeats/symbol.hpp>

#include "notation.hpp"

namespace refrain::repeats {

std::vector<Symbol> from_utf8(std::string_view text) {
  std::vector<Symbol> letters;
  letters.reserve(text.size());
  for (Scanner in(text); !in.done();) letters.push_back(in.code_point());
  return letters;
}

std::string to_utf8(std::span<const Symbol> letters) {
  std::string text;
  text.reserve(letters.size());
  for (const Symbol letter : letters) {
    if (!is_scalar_value(letter)) {
      throw Error(Error::Kind::invalid_argument, "symbol " + std::to_string(letter) + " is not a Unicode character");
    }
    append_utf8(text, letter);
  }
  return text;
}

}  // namespace refrain::repeats
