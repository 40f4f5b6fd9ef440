#include "wording.hpp"

#include <utf8proc.h>
#include <refrain/core/ascii.hpp>

#include <array>

#include "vocabulary.hpp"

namespace refrain::paging {
namespace {

/// Reads a label word by word, and counts the numbers and arrows between the words.
class LabelReader {
 public:
  explicit LabelReader(std::string_view label) : rest_(label) {}

  /// The next word in lower case, valid until the next call; "" at the end.
  std::string_view next_word() {
    length_ = 0;
    while (!rest_.empty() && length_ + 4 <= word_.size()) {
      if (ascii::is_alpha(rest_.front())) {
        word_[length_++] = ascii::to_lower(rest_.front());
        rest_.remove_prefix(1);
      } else if (!take_other_letter()) {
        if (length_ > 0) break;
        take_sign();
      }
    }
    return {word_.data(), length_};
  }

  [[nodiscard]] bool has_number() const { return has_number_; }

  /// What the signs so far say.
  [[nodiscard]] Wording arrows() const {
    if (points_elsewhere_) return Wording::elsewhere;
    return arrowheads_ == 0 ? Wording::nothing : arrowheads_ == 1 ? Wording::arrow : Wording::double_arrow;
  }

 private:
  /// The first character that is left, and its length.
  [[nodiscard]] std::pair<char32_t, std::size_t> peek() const {
    utf8proc_int32_t character = static_cast<unsigned char>(rest_.front());
    if (character < 0x80) return {character, 1};
    const auto length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(rest_.data()), std::ssize(rest_), &character);
    return length > 0 ? std::pair<char32_t, std::size_t>(character, length) : std::pair<char32_t, std::size_t>(' ', 1);
  }

  bool take_other_letter() {
    const auto [character, length] = peek();
    if (length == 1) return false;
    const auto code = static_cast<utf8proc_int32_t>(character);
    const utf8proc_category_t category = utf8proc_category(code);
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_ME) return false;  // Letters and marks.
    length_ += utf8proc_encode_char(utf8proc_tolower(code), reinterpret_cast<utf8proc_uint8_t*>(&word_[length_]));
    rest_.remove_prefix(length);
    return true;
  }

  void take_sign() {
    const auto [character, length] = peek();
    rest_.remove_prefix(length);
    const auto is_among = [sign = character](std::u32string_view signs) {
      return signs.find(sign) != std::u32string_view::npos;
    };
    if (character <= ' ') return;
    if (character >= '0' && character <= '9') {
      has_number_ = true;
    } else if (is_among(U">›→⟩〉＞❯▶►▸▷⇒➔➜➡⟶")) {
      ++arrowheads_;
    } else if (is_among(U"»≫》⟫⏩")) {
      arrowheads_ += 2;
    } else if (is_among(U"⇥⏭") || (character == '|' && arrowheads_ > 0)) {
      points_elsewhere_ = true;
    }
  }

  std::string_view rest_;
  std::array<char, 32> word_;
  std::size_t length_ = 0;
  int arrowheads_ = 0;
  bool has_number_ = false;
  bool points_elsewhere_ = false;
};

/// The kinds of word that a label has.
class WordSet {
 public:
  void add(Word word) { bits_ |= 1U << static_cast<unsigned>(word); }
  [[nodiscard]] bool has(Word word) const { return (bits_ >> static_cast<unsigned>(word) & 1U) != 0; }
  [[nodiscard]] bool empty() const { return bits_ == 0; }

 private:
  unsigned bits_ = 0;
};

Wording meaning_of(WordSet words, const LabelReader& signs) {
  if (words.has(Word::next_page)) return Wording::next_page;
  const bool names_a_page = words.has(Word::page) || words.has(Word::items);
  if (words.has(Word::next)) return names_a_page || signs.has_number() ? Wording::next_page : Wording::next;
  if (words.has(Word::onward)) return names_a_page ? Wording::next_page : Wording::arrow;
  if (words.has(Word::more)) return Wording::more;
  if (signs.has_number()) return words.has(Word::items) ? Wording::other : Wording::number;
  return words.empty() ? signs.arrows() : Wording::other;
}

}  // namespace

Wording read_wording(std::string_view label) {
  LabelReader reader(label.substr(0, 4 * longest_label));
  WordSet words;
  for (std::string_view text; !(text = reader.next_word()).empty();) {
    const Word word = look_up(text);
    if (word == Word::backward || word == Word::period) return Wording::elsewhere;
    if (word == Word::unknown) {
      // "Next 25 recipes" counts a page's worth of anything, whereas "Next recipe" is one thing.
      if (words.has(Word::next) && (reader.has_number() || words.has(Word::page))) return Wording::next_page;
      return words.has(Word::next) ? Wording::elsewhere : Wording::other;
    }
    words.add(word);
  }
  return meaning_of(words, reader);
}

}  // namespace refrain::paging
