#include "looks.hpp"

#include <refrain/core/ascii.hpp>

#include "vocabulary.hpp"

namespace refrain::columns {
namespace {

enum class Token : std::uint8_t { word, currency, month, unit, ago, day, filler, scale, calendar };

Token token_of(std::string_view word) {
  static const Vocabulary<Token> tokens = {
      {Token::currency,
       "$ € £ ¥ ￥ ₹ ₽ ₩ ₺ ₪ ₫ ฿ ¢ 元 円 원 zł kč kr руб usd eur gbp cad cdn aud nzd "
       "chf jpy cny rmb inr rs brl mxn sek nok dkk pln czk huf"},
      {Token::month,
       "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august "
       "september october november december januar februar märz mär mai juni juli oktober okt dezember dez "
       "janvier janv février févr fév mars avril avr juin juillet juil août aoû septembre octobre novembre "
       "décembre déc enero ene febrero marzo abril abr mayo junio julio agosto septiembre octubre noviembre "
       "diciembre dic gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre janeiro fevereiro "
       "março maio junho julho setembro outubro novembro dezembro januari februari maart mei augustus "
       "января февраля марта апреля мая июня июля августа "
       "сентября октября ноября декабря"},
      {Token::unit,
       "second seconds sec secs minute minutes min mins hour hours hr hrs day days week weeks month months year "
       "years yr yrs h d w mo y minuten stunde stunden tag tagen woche wochen monat monaten jahr jahren heure "
       "heures jour jours semaine semaines mois ans minutos hora horas día días semanas meses año años"},
      {Token::ago, "ago vor hace il назад 分钟前 小时前 天前"},
      {Token::day, "today yesterday heute gestern hier ayer hoy"},
      {Token::filler,
       "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday "
       "montag dienstag mittwoch donnerstag freitag samstag sonntag lun mer jeu ven sam dim lundi mardi mercredi "
       "jeudi vendredi samedi dimanche at on of de um à a an p am pm uhr st nd rd th t z utc gmt bst cet cest et "
       "est edt ct cst cdt pt pst pdt ist about"},
      {Token::scale, "k m"},
      {Token::calendar, "年 月 日 년 월 일"}};
  return tokens[word];
}

// What a short text is made of.
struct Makeup {
  int numbers = 0, words = 0, currencies = 0, months = 0, units = 0, relatives = 0, days = 0, fillers = 0, scales = 0,
      calendars = 0, numeric_dates = 0, clocks = 0;

  void count(Token token) {
    switch (token) {
      case Token::word: ++words; break;
      case Token::currency: ++currencies; break;
      case Token::month: ++months; break;
      case Token::unit: ++units; break;
      case Token::ago: ++relatives; break;
      case Token::day: ++days; break;
      case Token::filler: ++fillers; break;
      case Token::scale: ++scales; break;
      case Token::calendar: ++calendars; break;
    }
  }

  [[nodiscard]] int dates() const {
    if (numbers == 0) return days;
    return numeric_dates + months + days + (calendars >= 2 ? 1 : 0) +
           (relatives > 0 && units + scales + words < 4 ? 1 : 0);
  }
  [[nodiscard]] int date_words() const { return months + units + relatives + days + fillers + calendars; }
};

// "2024-06-23", "23.06.2024" or "6/23/14", but not the version "1.2.10".
bool is_numeric_date(std::string_view number) {
  std::array<std::size_t, 3> digits{};
  std::array<unsigned, 3> values{};
  std::size_t group = 0;
  char separator = 0;
  for (const char c : number) {
    if (ascii::is_digit(c)) {
      ++digits[group];
      values[group] = values[group] * 10 + static_cast<unsigned>(c - '0');
    } else if (++group > 2 || c == ',' || c == ':' || (separator != 0 && c != separator)) {
      return false;
    } else {
      separator = c;
    }
  }
  if (group != 2 || digits[1] > 2) return false;
  const std::size_t day = digits[0] == 4 ? 2 : 0;
  const std::size_t year = 2 - day;
  const bool has_year = digits[year] == 4 || (digits[year] == 2 && (separator != '.' || digits[1] == 2));
  return has_year && digits[day] <= 2 && std::min(values[day], values[1]) - 1 < 12 &&
         std::max(values[day], values[1]) <= 31;
}

// "1.2.10", unlike "1.250.000".
bool is_version(std::string_view number) {
  const std::size_t first = number.find('.');
  const std::size_t second = first == std::string_view::npos ? first : number.find('.', first + 1);
  return second != std::string_view::npos && second - first != 4;
}

constexpr bool joins_digits(char c) { return c == '.' || c == ',' || c == '-' || c == '/' || c == ':'; }

std::size_t count_number(std::string_view text, Makeup& makeup) {
  std::size_t end = 0;
  while (end < text.size() && (ascii::is_digit(text[end]) ||
                               (joins_digits(text[end]) && end + 1 < text.size() && ascii::is_digit(text[end + 1])))) {
    ++end;
  }
  if (end <= 2 && text.substr(end).starts_with(" : ")) end = std::min(end + 5, text.size());  // "15 : 53"
  const std::string_view number = text.substr(0, end);
  ++makeup.numbers;
  if (end >= 6 && is_numeric_date(number)) {
    ++makeup.numeric_dates;
  } else if (number.find(':') != std::string_view::npos) {
    ++makeup.clocks;
  } else if (number.find_first_of("-/") != std::string_view::npos || is_version(number)) {
    ++makeup.words;  // A code or a range.
  }
  return end;
}

// Latin-1 signs start with the byte C2 and general punctuation with E2; other wide characters are taken for letters.
constexpr bool is_letter_byte(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return ascii::is_alpha(c) || (byte >= 0x80 && byte != 0xC2 && byte != 0xE2);
}

std::size_t count_word(std::string_view text, Makeup& makeup) {
  std::size_t end = 0;
  while (end < text.size() && is_letter_byte(text[end])) ++end;
  const bool names_dollar = end <= 3 && end < text.size() && text[end] == '$';  // "US$"
  if (!names_dollar) makeup.count(token_of(text.substr(0, end)));
  return end;
}

std::size_t count_sign(std::string_view text, Makeup& makeup) {
  const auto byte = static_cast<unsigned char>(text.front());
  const std::size_t length = std::min<std::size_t>(byte == 0xE2 ? 3 : byte == 0xC2 ? 2 : 1, text.size());
  if (byte == '$' || (length > 1 && token_of(text.substr(0, length)) == Token::currency)) ++makeup.currencies;
  return length;
}

Makeup makeup_of(std::string_view text) {
  Makeup makeup;
  while (!text.empty()) {
    const char c = text.front();
    text.remove_prefix(ascii::is_digit(c)  ? count_number(text, makeup)
                       : is_letter_byte(c) ? count_word(text, makeup)
                                           : count_sign(text, makeup));
  }
  return makeup;
}

bool is_address(std::string_view text) {
  if (text.starts_with("http://") || text.starts_with("https://") || text.starts_with("www.")) return true;
  std::size_t at = 0;
  std::size_t last_dot = 0;
  for (; at < text.size() && (ascii::is_lower(text[at]) || text[at] == '.' || text[at] == '-'); ++at) {
    if (text[at] == '.') last_dot = at;
  }
  return last_dot > 1 && at > last_dot + 2 && at < text.size() && text[at] == '/';
}

}  // namespace

Look look_of(std::string_view text) {
  if (text.empty()) return Look::none;
  if (is_address(text)) return Look::url;
  if (text.size() > longest_figure) return text.size() > longest_phrase ? Look::prose : Look::text;
  if (text.size() > 12 && std::none_of(text.begin(), text.end(), ascii::is_digit)) return Look::text;
  const Makeup makeup = makeup_of(text);
  if (makeup.currencies > 0 && makeup.numbers > 0 && makeup.words <= 2) return Look::price;
  const int spare_words = makeup.numbers > 4 || (makeup.numbers == 1 && makeup.months > 0) ? 0 : 2;
  if (makeup.dates() > 0 && makeup.words <= spare_words + (makeup.numbers > 4)) return Look::date;
  const bool bare = makeup.words + makeup.date_words() + makeup.clocks == 0 && !text.ends_with(" m");
  return bare && makeup.numbers == 1 ? Look::number : Look::text;
}

Look strict_look_of(std::string_view text) {
  if (text.size() > longest_figure) return Look::text;
  const Makeup makeup = makeup_of(text);
  if (makeup.words > 0) return Look::text;
  if (makeup.currencies == 1 && makeup.numbers > 0 && makeup.numbers <= 3 && makeup.date_words() == 0)
    return Look::price;
  const int loose_numbers = makeup.numbers - makeup.clocks - makeup.numeric_dates - makeup.units - makeup.calendars;
  const bool one_date = makeup.dates() == 1 && makeup.clocks <= 1 && loose_numbers <= 2 * makeup.months + makeup.units;
  return one_date && makeup.currencies == 0 ? Look::date : Look::text;
}

bool is_currency(std::string_view text) {
  if (text.size() > 5) return false;
  const Makeup makeup = makeup_of(text);
  return makeup.currencies == 1 && makeup.numbers + makeup.words == 0;
}

}  // namespace refrain::columns
