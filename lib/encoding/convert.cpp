#include "convert.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>
#include <unicode/ustring.h>
#include <refrain/core/error.hpp>

#include <array>
#include <memory>

#include "utf8.hpp"

namespace refrain::encoding {
namespace {

// ICU's own substitute is at times the control code U+001A.
void substitute(const void* /*context*/, UConverterToUnicodeArgs* arguments, const char* bytes, int32_t length,
                UConverterCallbackReason reason, UErrorCode* status) {
  if (reason > UCNV_IRREGULAR) return;  // Only a notice that the converter is reset or closed.
  *status = U_ZERO_ERROR;
  const bool is_gbk_euro = length == 1 && *bytes == '\x80' &&
                           std::string_view(ucnv_getName(arguments->converter, status)).starts_with("gb18030");
  const UChar character = is_gbk_euro ? u'€' : u'\uFFFD';
  ucnv_cbToUWriteUChars(arguments, &character, 1, 0, status);
}

void append_utf8(std::u16string_view units, std::string& out) {
  const std::size_t size = out.size();
  out.resize(size + 3 * units.size());
  int32_t length = 0;
  UErrorCode status = U_ZERO_ERROR;
  u_strToUTF8WithSub(out.data() + size, static_cast<int32_t>(3 * units.size()), &length, units.data(),
                     static_cast<int32_t>(units.size()), 0xFFFD, nullptr, &status);
  out.resize(size + length);
}

/// One of ICU's converters.
class Converter {
 public:
  explicit Converter(const Encoding& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    converter_.reset(ucnv_open(encoding.converter, &status));
    ucnv_setToUCallBack(converter_.get(), substitute, nullptr, nullptr, nullptr, &status);
    if (U_FAILURE(status)) {
      throw Error(ErrorKind::unknown_encoding,
                  "ICU cannot decode " + std::string(encoding.name) + ": " + u_errorName(status));
    }
  }

  /// Appends `bytes`, which are a whole text, in UTF-8.
  void append(std::string_view bytes, std::string& out) {
    const char* source = bytes.data();
    std::size_t held = 0;  // 1 if the last round ended between the halves of a surrogate pair.
    for (bool more = true; more;) {
      UErrorCode status = U_ZERO_ERROR;
      UChar* target = units_.data() + held;
      ucnv_toUnicode(converter_.get(), &target, units_.data() + units_.size(), &source, bytes.data() + bytes.size(),
                     nullptr, static_cast<UBool>(true), &status);
      more = status == U_BUFFER_OVERFLOW_ERROR;
      held = more && U16_IS_LEAD(target[-1]) ? 1 : 0;
      append_utf8({units_.data(), target - held}, out);
      units_.front() = units_.back();
    }
  }

 private:
  std::unique_ptr<UConverter, decltype(&ucnv_close)> converter_{nullptr, ucnv_close};
  std::array<UChar, 2048> units_{};
};

/// Where the WHATWG's tables differ from the nearest of ICU's: these bytes are these characters.
struct Amendment {
  std::string_view encoding;
  std::string_view bytes;
  std::u16string_view characters;
};

constexpr auto amendments = std::to_array<Amendment>({
    {"koi8-u", "\xAE\xBE", u"ўЎ"},
    {"windows-1255", "\xCA", u"\u05BA"},
    {"iso-8859-16",
     "\xA1\xA2\xA3\xA5\xAA\xAC\xAE\xAF\xB2\xB3\xB5\xB9\xBA\xBF\xC3\xC5\xD0\xD1\xD5\xD7\xD8\xDD\xDE\xE3\xE5\xF0\xF1\xF5"
     "\xF7\xF8\xFD\xFE",
     u"ĄąŁ„ȘŹźŻČł”čșżĂĆĐŃŐŚŰĘȚăćđńőśűęț"},
});

/// The UTF-8 for each byte beyond ASCII, asked of ICU when the byte is first met.
class ByteTable {
 public:
  explicit ByteTable(const Encoding& encoding) : converter_(encoding) {
    for (const auto& [name, bytes, characters] : amendments) {
      for (std::size_t i = 0; name == encoding.name && i < bytes.size(); ++i) {
        append_utf8(characters.substr(i, 1), entries_[bytes[i] & 0x7F]);
      }
    }
  }

  void append(char byte, std::string& out) {
    std::string& entry = entries_[byte & 0x7F];
    if (entry.empty()) converter_.append({&byte, 1}, entry);
    for (const char c : entry) out += c;
  }

 private:
  Converter converter_;
  std::array<std::string, 128> entries_;
};

/// Copies the ASCII, which is most of any page. At each other byte, `append_run(at, text)` converts some and returns
/// where it stopped.
template <typename AppendRun>
std::string convert_beyond_ascii(std::string_view bytes, AppendRun append_run) {
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 4);
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t end = skip_ascii(bytes, at);
    if (end > at) text.append(bytes.substr(at, end - at));
    at = end < bytes.size() ? append_run(end, text) : end;
  }
  return text;
}

std::string convert_single_byte(std::string_view bytes, const Encoding& encoding) {
  ByteTable table(encoding);
  return convert_beyond_ascii(bytes, [&](std::size_t at, std::string& text) {
    table.append(bytes[at], text);
    return at + 1;
  });
}

/// Digits are second bytes in GB18030, and bytes from "@" on in most encodings. The punctuation of markup is never one.
bool may_be_inside_sequence(char c) { return static_cast<unsigned char>(c) >= '@' || (c >= '0' && c <= '9'); }

std::string convert_multi_byte(std::string_view bytes, const Encoding& encoding) {
  Converter converter(encoding);
  return convert_beyond_ascii(bytes, [&](std::size_t begin, std::string& text) {
    std::size_t end = begin;
    while (end < bytes.size() && may_be_inside_sequence(bytes[end])) ++end;
    converter.append(bytes.substr(begin, end - begin), text);
    return end;
  });
}

}  // namespace

std::string convert(std::string_view bytes, const Encoding& encoding) {
  if (encoding.family == Family::utf8) return mend_utf8(bytes);
  if (encoding.family == Family::single_byte) return convert_single_byte(bytes, encoding);
  if (encoding.family == Family::multi_byte) return convert_multi_byte(bytes, encoding);
  std::string text;
  if (!bytes.empty()) Converter(encoding).append(bytes, text);
  return text;
}

}  // namespace refrain::encoding
