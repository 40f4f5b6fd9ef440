// CSS loads only through a function or an at-rule. A function is a name and `(`, so it is enough to judge the name
// before each `(` and after each `@`. Strings and comments get no special treatment: where they end can then not be
// misjudged, and the price is that a rare `content: "a(b)"` changes.
#include "safe_css.hpp"

#include "markup.hpp"
#include "words.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::reporting {
namespace {

bool is_harmless_function(std::string_view name) {
  static const Words functions(
      "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark calc min max clamp var env attr counter "
      "counters repeat minmax fit-content linear-gradient radial-gradient conic-gradient repeating-linear-gradient "
      "repeating-radial-gradient translate translatex translatey translatez translate3d scale scalex scaley rotate "
      "skew skewx skewy matrix cubic-bezier steps rect inset circle polygon blur brightness contrast grayscale invert "
      "opacity saturate drop-shadow not is where has lang dir nth-child nth-last-child nth-of-type nth-last-of-type "
      "selector");
  return functions.has(name);
}

bool is_harmless_rule(std::string_view name) {
  static const Words rules("media supports layer container");
  return rules.has(name);
}

bool is_hex_digit(char c) { return ascii::is_digit(c) || (ascii::to_lower(c) >= 'a' && ascii::to_lower(c) <= 'f'); }

// The end of the name that starts at `at`. A name keeps its escapes, so `\75 rl` is on no list.
std::size_t name_end(std::string_view css, std::size_t at) {
  while (at < css.size()) {
    const char c = css[at];
    if (c != '\\' && !ascii::is_alnum(c) && c != '-' && c != '_' && static_cast<unsigned char>(c) < 0x80) break;
    ++at;
    if (c != '\\' || at == css.size()) continue;
    if (!is_hex_digit(css[at++])) continue;
    while (at < css.size() && is_hex_digit(css[at])) ++at;
    if (at < css.size() && ascii::is_space(css[at])) ++at;
  }
  return at;
}

// One past the `)` that closes the `(` at `at`.
std::size_t arguments_end(std::string_view css, std::size_t at) {
  for (std::size_t depth = 0; at < css.size();) {
    const char c = css[at++];
    if (c == '(') ++depth;
    if (c == ')' && --depth == 0) break;
  }
  return at;
}

bool is_harmless_call(std::string_view name, std::string_view rest) {
  if (name != "url") return is_harmless_function(name);
  return is_embedded_picture(rest.substr(rest.starts_with("(\"") || rest.starts_with("('") ? 2 : 1));
}

// Leaves no end tag for the HTML parser to find, and no control code. That includes CR, as CSS takes CRLF for one.
std::string for_style_element(std::string_view css) {
  std::string out;
  for (std::size_t at = 0; at < css.size(); ++at) {
    if (css[at] == '/' && out.ends_with('<')) out += '\\';
    const std::size_t control = control_code_size(css.substr(at));
    out += control > 0 ? ' ' : css[at];
    if (control > 0) at += control - 1;
  }
  return out;
}

}  // namespace

bool is_embedded_picture(std::string_view url) { return ascii::istarts_with(url, "data:image/"); }

std::string safe_css(std::string_view unsafe) {
  const std::string text = for_style_element(unsafe);
  const std::string_view css = text;
  std::string out;
  for (std::size_t at = 0; at < css.size();) {
    const std::size_t end = name_end(css, at);
    if (end == at) {
      out += css[at++];
      continue;
    }
    const std::string name = ascii::to_lower(css.substr(at, end - at));
    const bool rule = at > 0 && css[at - 1] == '@';
    const bool call = end < css.size() && css[end] == '(';
    const bool harmless = rule ? is_harmless_rule(name) : !call || is_harmless_call(name, css.substr(end));
    out += harmless ? css.substr(at, end - at) : "none ";
    at = harmless || !call ? end : arguments_end(css, end);
  }
  return out;
}

}  // namespace refrain::reporting
