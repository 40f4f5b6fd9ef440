#include "utf8.hpp"

#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>

namespace refrain::encoding {
namespace {

// GCC and Clang compile this type to whatever 16-byte vectors every CPU of the target has.
using Lanes = unsigned char __attribute__((vector_size(16)));
using Halves = std::array<std::uint64_t, 2>;

constexpr std::size_t block_size = 4 * sizeof(Lanes);
constexpr std::size_t look_back = 3;
constexpr std::uint64_t high_bits = 0x8080808080808080U;

template <typename Value>
Value load(const void* at) {
  Value value;
  std::memcpy(&value, at, sizeof value);
  return value;
}

bool any_high_bit(Lanes lanes) {
  const auto [low, high] = load<Halves>(&lanes);
  return ((low | high) & high_bits) != 0;
}

// Whether a byte is right depends only on the three before it (Table 3-7 of the Unicode standard), so all lanes are
// judged at once. Adds the block's continuation bytes to `continuations`.
bool is_valid_block(const char* block, std::size_t& continuations) {
  auto all = load<Lanes>(block - look_back);
  for (std::size_t at = 0; at < block_size; at += sizeof(Lanes)) all |= load<Lanes>(block + at);
  if (!any_high_bit(all)) return true;

  Lanes wrong{};
  Lanes counts{};
  for (const char* at = block; at < block + block_size; at += sizeof(Lanes)) {
    const auto byte = load<Lanes>(at);
    const auto before = load<Lanes>(at - 1);
    const auto continues = (byte & 0xC0) == 0x80;
    const auto must_continue = (before >= 0xC0) | (load<Lanes>(at - 2) >= 0xE0) | (load<Lanes>(at - 3) >= 0xF0);
    const auto overlong =
        ((byte & 0xFE) == 0xC0) | ((before == 0xE0) & (byte <= 0x9F)) | ((before == 0xF0) & (byte <= 0x8F));
    const auto out_of_range =
        (byte >= 0xF5) | ((before == 0xED) & (byte >= 0xA0)) | ((before == 0xF4) & (byte >= 0x90));
    wrong |= reinterpret_cast<Lanes>((continues ^ must_continue) | overlong | out_of_range);
    counts -= reinterpret_cast<Lanes>(continues);
  }
  const auto [low, high] = load<Halves>(&counts);
  continuations += (low + high) * 0x0101010101010101U >> 56;
  return !any_high_bit(wrong);
}

/// The same for a block at either end of `bytes`, as if zeros lay beyond them.
bool is_valid_edge(std::string_view bytes, std::size_t at, std::size_t& continuations) {
  std::array<char, look_back + block_size> padded{};
  const std::size_t back = std::min(at, look_back);
  bytes.copy(padded.data() + look_back - back, back + block_size, at - back);
  return is_valid_block(padded.data() + look_back, continuations);
}

/// The number of continuation bytes, or none if `bytes` are not valid.
std::optional<std::size_t> validate(std::string_view bytes) {
  std::size_t continuations = 0;
  for (std::size_t at = 0; at <= bytes.size(); at += block_size) {
    const bool inside = at > 0 && at + block_size <= bytes.size();
    if (!(inside ? is_valid_block(bytes.data() + at, continuations) : is_valid_edge(bytes, at, continuations))) {
      return std::nullopt;
    }
  }
  return continuations;
}

/// Calls `visit(begin, end, well_formed)` for each sequence that is not ASCII.
template <typename Visit>
void for_each_sequence(std::string_view bytes, Visit visit) {
  for (std::size_t at = skip_ascii(bytes, 0); at < bytes.size(); at = skip_ascii(bytes, at)) {
    const auto* sequence = reinterpret_cast<const std::uint8_t*>(bytes.data() + at);
    const auto available = static_cast<int>(std::min<std::size_t>(U8_MAX_LENGTH, bytes.size() - at));
    int length = 0;
    UChar32 character = 0;
    U8_NEXT(sequence, length, available, character);
    visit(at, at + length, character >= 0);
    at += length;
  }
}

}  // namespace

std::size_t skip_ascii(std::string_view bytes, std::size_t from) {
  const auto is_ascii = [&] { return from < bytes.size() && static_cast<unsigned char>(bytes[from]) < 0x80; };
  if (!is_ascii()) return from;
  while (from + sizeof(Lanes) <= bytes.size() && !any_high_bit(load<Lanes>(bytes.data() + from))) from += sizeof(Lanes);
  while (is_ascii()) ++from;
  return from;
}

Census take_census(std::string_view bytes) {
  if (const auto continuations = validate(bytes)) return {.continuations = *continuations};
  Census census;
  for_each_sequence(bytes, [&](std::size_t begin, std::size_t end, bool well_formed) {
    if (well_formed) {
      census.continuations += end - begin - 1;
    } else {
      ++census.errors;
    }
  });
  return census;
}

std::string mend_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size() + bytes.size() / 16);
  std::size_t copied = 0;
  for_each_sequence(bytes, [&](std::size_t begin, std::size_t end, bool well_formed) {
    if (well_formed) return;
    text.append(bytes.substr(copied, begin - copied)).append("\uFFFD");
    copied = end;
  });
  text.append(bytes.substr(copied));
  return text;
}

}  // namespace refrain::encoding
