#include "page_numbers.hpp"

#include <refrain/core/ascii.hpp>

#include <charconv>
#include <string>

namespace refrain::paging {
namespace {

/// A number in an address that counts pages or items: `?page=2`, `/page/2/`, `-p2.html`, `&start=40`.
struct Counter {
  std::string key;
  std::uint32_t value;
  bool counts_pages;
  std::size_t begin;  ///< Of the key.
};

bool is_page_key(std::string_view key, std::uint32_t value) {
  // `?p=4711` is as often a post's or a product's number.
  if (key == "p") return value < 100;
  return key.ends_with("page") || key.starts_with("pag") || key == "pg" || key == "pn" || key == "seite" ||
         key == "strona" || key == "sayfa" || key == "sida";
}

bool is_size_key(std::string_view key) {
  return key.ends_with("perpage") || key.ends_with("size") || key.ends_with("limit") || key == "pageid";
}

bool is_offset_key(std::string_view key) {
  return key.starts_with("start") || key.ends_with("start") || key.ends_with("offset") || key == "skip" ||
         key == "from" || key == "first";
}

/// The last one in the address, a count of pages for preference.
std::optional<Counter> find_counter(std::string_view address) {
  std::optional<Counter> found;
  std::string key;  // The letters since the last separator of parameters or segments.
  std::size_t begin = 0;
  for (std::size_t at = 0; at < address.size(); ++at) {
    const char c = address[at];
    if (ascii::is_alpha(c)) {
      if (key.empty() || (!ascii::is_alpha(address[at - 1]) && address[at - 1] != '_')) {
        key.clear();
        begin = at;
      }
      key += ascii::to_lower(c);
    } else if (ascii::is_digit(c) && !key.empty()) {
      const auto value = first_number(address.substr(at));
      const bool counts_pages = value && is_page_key(key, *value) && !is_size_key(key);
      if (counts_pages || (value && is_offset_key(key) && !(found && found->counts_pages)))
        found = {key, *value, counts_pages, begin};
      key.clear();
    } else if (c == '&' || c == '?') {
      key.clear();
    }
  }
  return found;
}

Step step_without_counter(std::string_view address) {
  const std::string query = ascii::to_lower(address.substr(std::min(address.find('?'), address.size())));
  for (const std::string_view key : {"after=", "cursor=", "pagetoken=", "page_token=", "continue="}) {
    if (query.find(key) != std::string::npos) return Step::paged;
  }
  return query.find("=next") != std::string::npos ? Step::sibling : Step::unknown;
}

/// The path up to the counter, without an extension or separators at its end: "/tea" of "/tea.html" and "/tea/page/2".
std::string_view stem(std::string_view address, const std::optional<Counter>& counter) {
  address = address.substr(0, std::min(address.find('?'), counter ? counter->begin : address.size()));
  for (const std::string_view extension : {".html", ".htm"}) {
    if (address.ends_with(extension)) address.remove_suffix(extension.size());
  }
  return address.substr(0, address.find_last_not_of("/-_,.") + 1);
}

}  // namespace

Step step_between(std::string_view page, std::string_view link) {
  const std::optional<Counter> there = find_counter(link);
  if (!there) return step_without_counter(link);
  const std::optional<Counter> here = find_counter(page);
  if (page.empty() || stem(page, here) != stem(link, there) || (here && here->key != there->key)) return Step::paged;
  if (here && there->value <= here->value) return Step::backward;
  return there->counts_pages && there->value == (here ? here->value : 1) + 1 ? Step::next : Step::paged;
}

std::optional<std::uint32_t> first_number(std::string_view text) {
  const char* end = text.data() + text.size();
  std::uint32_t number = 0;
  const bool fits = std::from_chars(std::find_if(text.data(), end, ascii::is_digit), end, number).ec == std::errc();
  return fits && number < 10'000'000 ? std::optional(number) : std::nullopt;
}

std::optional<std::uint32_t> last_number(std::string_view text) {
  std::size_t begin = text.size();
  while (begin > 0 && !ascii::is_digit(text[begin - 1])) --begin;
  while (begin > 0 && ascii::is_digit(text[begin - 1])) --begin;
  return first_number(text.substr(begin));
}

}  // namespace refrain::paging
