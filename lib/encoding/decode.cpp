#include <refrain/core/error.hpp>
#include <refrain/encoding/decode.hpp>

#include "convert.hpp"
#include "declared.hpp"
#include "detect.hpp"
#include "labels.hpp"
#include "utf8.hpp"

namespace refrain::encoding {
namespace {

using namespace std::string_view_literals;

const Encoding& utf8() { return *find_encoding("utf-8"); }

/// Removes a byte-order mark from `bytes` and returns its encoding, or null if there is none.
const Encoding* take_byte_order_mark(std::string_view& bytes) {
  constexpr std::pair<std::string_view, std::string_view> marks[] = {
      {"\xEF\xBB\xBF", "utf-8"}, {"\xFF\xFE\0\0"sv, "utf-32le"}, {"\0\0\xFE\xFF"sv, "utf-32be"},
      {"\xFF\xFE", "utf-16le"},  {"\xFE\xFF", "utf-16be"},
  };
  for (const auto& [mark, name] : marks) {
    if (!bytes.starts_with(mark)) continue;
    while (bytes.starts_with(mark)) bytes.remove_prefix(mark.size());  // Each included file of a template may add one.
    return find_encoding(name);
  }
  return nullptr;
}

/// Whether to believe a page that says it is UTF-8. A few stray bytes are no reason not to, nor are many beside real
/// UTF-8; but text in a multi-byte encoding does make some valid sequences by chance.
bool may_be_utf8(std::string_view bytes, const Census& census) {
  constexpr std::size_t strays = 8;
  if (census.errors <= strays || census.errors <= census.continuations) return true;
  return census.continuations * 20 > census.errors && detect_legacy(bytes).family != Family::multi_byte;
}

/// Whether a page that declares a legacy encoding was converted to UTF-8 since, as saving it often does. Legacy text
/// is almost never valid UTF-8, but a word or two of a multi-byte encoding can be, such as 茅台 in GBK.
bool was_converted(const Census& census, Family declared) {
  const std::size_t least = declared == Family::multi_byte ? 6 : 1;
  return census.continuations >= least + 2 * census.errors;
}

const Encoding& choose_for_ascii(std::string_view bytes) {
  // Without escape sequences the choice changes only the name, which is not worth reading the whole page for.
  const bool has_escapes = bytes.find("\x1B$") != std::string_view::npos;
  const Encoding* declared = declared_in_markup(has_escapes ? bytes : bytes.substr(0, 2048));
  if (declared != nullptr && declared->family != Family::wide) return *declared;
  return has_escapes ? *find_encoding("iso-2022-jp") : utf8();
}

const Encoding& choose_by_content(std::string_view bytes, const Census& census) {
  if (census == Census{}) return choose_for_ascii(bytes);
  if (was_converted(census, Family::multi_byte)) return utf8();  // Whatever it declares, so there is no need to look.
  if (const Encoding* declared = declared_in_markup(bytes)) {
    if (declared->family == Family::single_byte || declared->family == Family::multi_byte) {
      return was_converted(census, declared->family) ? utf8() : *declared;
    }
    // A declaration that can be read as ASCII is not in UTF-16, and browsers take it to mean UTF-8.
    if (declared->family != Family::escaped && may_be_utf8(bytes, census)) return utf8();
  }
  return census.continuations >= census.errors ? utf8() : detect_legacy(bytes);
}

const Encoding& choose(std::string_view bytes, const Census& census, std::string_view content_type) {
  if (const Encoding* wide = detect_wide(bytes)) return *wide;
  const Encoding* header = declared_in_content_type(content_type);
  // Many servers add "charset=utf-8" to whatever file they send.
  if (header != nullptr && header->family == Family::utf8 && !may_be_utf8(bytes, census)) header = nullptr;
  return header != nullptr ? *header : choose_by_content(bytes, census);
}

/// The encoding that the caller or a byte-order mark dictates, or null. Removes the mark.
const Encoding* dictated(std::string_view& bytes, std::string_view label) {
  const Encoding* marked = take_byte_order_mark(bytes);
  if (label.empty()) return marked;
  const Encoding* given = find_encoding(label);
  if (given == nullptr) {
    throw Error(ErrorKind::unknown_encoding, "unknown encoding \"" + mend_utf8(label) +
                                                 "\": give a label such as utf-8, windows-1252, gbk or shift_jis");
  }
  const bool only_byte_order_differs =
      marked != nullptr && marked->family == Family::wide && given->family == Family::wide;
  return only_byte_order_differs ? marked : given;
}

}  // namespace

Decoded decode(std::string_view bytes, std::string_view label, std::string_view content_type) {
  const Encoding* given = dictated(bytes, label);
  const Census census = take_census(bytes);
  const Encoding& encoding = given != nullptr ? *given : choose(bytes, census, content_type);
  const bool is_ascii_compatible = encoding.family != Family::wide && encoding.family != Family::escaped;
  const bool is_utf8_already =
      encoding.family == Family::utf8 ? census.errors == 0 : is_ascii_compatible && census == Census{};
  return {encoding.name, bytes, is_utf8_already ? std::nullopt : std::optional(convert(bytes, encoding))};
}

}  // namespace refrain::encoding
