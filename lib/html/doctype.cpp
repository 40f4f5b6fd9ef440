#include "doctype.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <optional>

namespace refrain::html {
namespace {

/// The standard's list, with one prefix for each family of DTDs that it names in full.
constexpr std::string_view quirks_prefixes[] = {"+//Silmaril//",
                                                "-//AS//",
                                                "-//AdvaSoft Ltd//",
                                                "-//IETF//DTD HTML",
                                                "-//Metrius//",
                                                "-//Microsoft//DTD Internet Explorer",
                                                "-//Netscape Comm. Corp.//",
                                                "-//O'Reilly and Associates//",
                                                "-//SQ//",
                                                "-//SoftQuad",
                                                "-//Spyglass//",
                                                "-//Sun Microsystems Corp.//",
                                                "-//W3C//DTD HTML 3",
                                                "-//W3C//DTD HTML 4.0 Frameset//",
                                                "-//W3C//DTD HTML 4.0 Transitional//",
                                                "-//W3C//DTD HTML Experimental",
                                                "-//W3C//DTD W3 HTML//",
                                                "-//W3O//",
                                                "-//WebTechs//",
                                                "-/W3C/DTD HTML 4.0 Transitional/EN"};

bool take_word(std::string_view& rest, std::string_view word) {
  if (!ascii::istarts_with(rest, word)) return false;
  rest = ascii::trim(rest.substr(word.size()));
  return true;
}

std::optional<std::string_view> take_quoted(std::string_view& rest) {
  const std::size_t close = rest.starts_with('"') || rest.starts_with('\'') ? rest.find(rest[0], 1) : rest.npos;
  if (close == rest.npos) return std::nullopt;
  const std::string_view quoted = rest.substr(1, close - 1);
  rest = ascii::trim(rest.substr(close + 1));
  return quoted;
}

bool is_quirks_public_id(std::string_view id, bool has_system_id) {
  const auto begins = [&](std::string_view prefix) { return ascii::istarts_with(id, prefix); };
  if (ascii::iequals(id, "HTML") || std::any_of(std::begin(quirks_prefixes), std::end(quirks_prefixes), begins))
    return true;
  return !has_system_id &&
         (begins("-//W3C//DTD HTML 4.01 Frameset//") || begins("-//W3C//DTD HTML 4.01 Transitional//"));
}

}  // namespace

bool is_quirks_doctype(std::string_view inside) {
  std::string_view rest = ascii::trim(inside);
  if ((rest.size() > 4 && !ascii::is_space(rest[4])) || !take_word(rest, "html")) return true;
  if (rest.empty()) return false;
  if (take_word(rest, "public")) {
    const auto public_id = take_quoted(rest);
    if (!public_id || is_quirks_public_id(*public_id, !rest.empty())) return true;
    if (rest.empty()) return false;
  } else if (!take_word(rest, "system")) {
    return true;
  }
  const auto system_id = take_quoted(rest);
  return !system_id || ascii::iequals(*system_id, "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd");
}

}  // namespace refrain::html
