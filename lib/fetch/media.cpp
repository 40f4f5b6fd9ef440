#include "media.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::fetch {
namespace {

std::string media_type(std::string_view content_type) {
  return ascii::to_lower(ascii::trim(content_type.substr(0, content_type.find_first_of(";,"))));
}

bool is_html_type(std::string_view type) { return type == "text/html" || type == "application/xhtml+xml"; }

/// The types that servers give to a file when they do not know better.
bool is_vague_type(std::string_view type) {
  return type.find('/') == std::string_view::npos || type == "text/plain" || type.ends_with("/octet-stream") ||
         type == "text/xml" || type == "application/xml" || type.ends_with("/unknown") || type == "*/*";
}

bool starts_like_html(std::string_view body) {
  std::string start = ascii::to_lower(body.substr(0, 4096));
  std::erase_if(start, [](char c) { return c <= '\0' || c >= '\x7F'; });  // Byte-order marks, and the zeros of UTF-16.
  if (!ascii::trim(start).starts_with('<') || start.find("<rss") != std::string::npos ||
      start.find("<feed") != std::string::npos)
    return false;
  for (const std::string_view tag :
       {"<!doctype html", "<html", "<head", "<body", "<meta", "<div", "<table", "<ul", "<ol", "<h1", "<p>", "<a "}) {
    if (start.find(tag) != std::string::npos) return true;
  }
  return false;
}

/// What a body is that is labelled as HTML, which is the default of PHP and many frameworks, but is not; or "".
std::string_view unmask(std::string_view body) {
  if (body.starts_with("%PDF-")) return "a PDF file";
  if (body.starts_with("\x89PNG") || body.starts_with("GIF8") || body.starts_with("\xFF\xD8\xFF")) return "an image";
  if (body.starts_with("PK\3\4") || body.starts_with("\x1F\x8B")) return "an archive";
  body = ascii::trim(body);
  if ((body.starts_with('{') && body.ends_with('}')) || (body.starts_with('[') && body.ends_with(']'))) return "JSON";
  return body.empty() ? "empty" : "";
}

Error not_a_page(std::string_view what) {
  return {ErrorKind::not_html, "the reply is " + printable(what) + ", not an HTML page"};
}

}  // namespace

void require_page_type(std::string_view content_type) {
  const std::string type = media_type(content_type);
  if (!is_html_type(type) && !is_vague_type(type)) throw not_a_page(type);
}

void require_page(std::string_view content_type, std::string_view body) {
  if (const std::string_view what = unmask(body); !what.empty()) throw not_a_page(what);
  const std::string type = media_type(content_type);
  if (!is_html_type(type) && !starts_like_html(body)) throw not_a_page(type.empty() ? "of no stated type" : type);
}

Error too_large(std::size_t limit) {
  return {ErrorKind::input_too_large, "the page is too large: the limit is " + std::to_string(limit) + " bytes"};
}

std::string printable(std::string_view text) {
  constexpr std::size_t longest = 300;
  std::string shown(text.substr(0, longest));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text.size() > longest ? shown + "..." : shown;
}

}  // namespace refrain::fetch
