#include "detect.hpp"

#include <uchardet.h>
#include <refrain/core/ascii.hpp>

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

/// Whether a fair part of the bytes beyond ASCII stand where letters would. uchardet knows languages by their letters,
/// and takes the bullets, dashes and quotation marks of an English page for Greek or Thai.
bool has_foreign_letters(std::string_view sample) {
  constexpr std::string_view punctuation = "\x85\x91\x92\x93\x94\x95\x96\x97\x99\xA0\xAE\xB7";
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  std::size_t high = 0;
  std::size_t letters = 0;
  for (std::size_t at = 0; at + 1 < sample.size(); ++at) {
    const char c = sample[at];
    if (!is_high(c)) continue;
    const auto joins = [&](char other) { return other != c && (ascii::is_alpha(other) || is_high(other)); };
    ++high;
    if (punctuation.find(c) == std::string_view::npos && (joins(sample[at + 1]) || (at > 0 && joins(sample[at - 1]))))
      ++letters;
  }
  return letters >= 6 && 4 * letters >= high;
}

/// uchardet often mixes up the two encodings of Central Europe. Only windows-1250 has characters from 0x80 to 0x9F,
/// among them ś, š and ž, where ISO 8859-2 has those at the places of ¶, ą and ľ.
std::string_view central_european(std::string_view sample, std::string_view guess) {
  if (std::any_of(sample.begin(), sample.end(), [](char c) { return (c & 0xE0) == 0x80; })) return "windows-1250";
  return sample.find_first_of("\xB1\xB6\xBE") != std::string_view::npos ? "iso-8859-2" : guess;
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
  const std::string sample = sample_text(bytes);
  const Encoding* guess = has_foreign_letters(sample) ? ask_uchardet(sample) : nullptr;
  if (guess == nullptr || (guess->family != Family::single_byte && guess->family != Family::multi_byte))
    return *find_encoding("windows-1252");
  // Pages in these are far rarer than wrong guesses of them.
  for (const std::string_view rare : {"iso-8859-3", "iso-8859-4", "iso-8859-10", "iso-8859-16"}) {
    if (guess->name == rare) return *find_encoding("windows-1252");
  }
  const bool is_central = guess->name == "windows-1250" || guess->name == "iso-8859-2";
  return is_central ? *find_encoding(central_european(sample, guess->name)) : *guess;
}

}  // namespace refrain::encoding
