#include "detect.hpp"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>

#include "utf8.hpp"

namespace refrain::encoding {
namespace {

/// The stretches of text that are not all ASCII, without the markup, which would read as English.
std::string sample_text(std::string_view bytes) {
  constexpr std::size_t enough = 16 << 10;
  constexpr std::size_t context = 200;
  const auto is_markup = [](char c) { return c == '<' || c == '>' || c == '"' || c == '\n'; };
  std::string sample;
  std::size_t end = 0;
  for (std::size_t at = skip_ascii(bytes, 0); at < bytes.size() && sample.size() < enough;
       at = skip_ascii(bytes, end)) {
    std::size_t begin = at;
    while (begin > end && at - begin < context && !is_markup(bytes[begin - 1])) --begin;
    for (end = at; end < bytes.size() && end - at < enough && !is_markup(bytes[end]);) ++end;
    sample.append(bytes.substr(begin, end - begin)).push_back(' ');
  }
  return sample;
}

const Encoding* ask_uchardet(std::string_view sample) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string_view name = uchardet_get_charset(detector.get());
  return find_encoding(name == "UHC" ? "euc-kr" : name == "MAC-CYRILLIC" ? "x-mac-cyrillic" : name);
}

}  // namespace

// Markup is ASCII, so in UTF-16 every other byte of it is zero.
const Encoding* detect_wide(std::string_view bytes) {
  bytes = bytes.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more < 3 || more < bytes.size() / 8 || fewer > more / 4) return nullptr;
  return find_encoding(zeros[1] > zeros[0] ? "utf-16le" : "utf-16be");
}

const Encoding& detect_legacy(std::string_view bytes) {
  const Encoding* guess = ask_uchardet(sample_text(bytes));
  const bool is_legacy =
      guess != nullptr && (guess->family == Family::single_byte || guess->family == Family::multi_byte);
  return is_legacy ? *guess : *find_encoding("windows-1252");
}

}  // namespace refrain::encoding
