#include "http.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/input/codings.hpp>

#include "compression.hpp"

namespace refrain::input {
namespace {

std::optional<std::uint64_t> take_chunk_size(std::string_view& body) {
  const std::string_view line = take_line(body);
  return whole_number(ascii::trim(line.substr(0, line.find(';'))), 16);
}

// Some crawlers, Common Crawl for years among them, store the decoded body under the headers of the coded one.
// So here and in `decompress`, a body that does not even begin in its coding is taken as it is.
std::string join_chunks(std::string_view body, bool known_cut) {
  if (std::string_view probe = body; !take_chunk_size(probe)) return std::string(body);
  std::string joined;
  joined.reserve(body.size());
  for (;;) {
    const std::optional<std::uint64_t> size = take_chunk_size(body);
    if (size == 0U) return joined;
    if (size) joined += body.substr(0, *size);
    if (!size || *size > body.size()) break;
    body.remove_prefix(*size);
    if (!take_line(body).empty()) break;
  }
  if (known_cut) return joined;
  throw Error(ErrorKind::damaged_input, "the chunked body is damaged or cut off");
}

std::string decompress(std::string_view coding, std::string body, bool known_cut, std::size_t limit) {
  const bool has_magic = gzip_magic.starts_with(body.substr(0, gzip_magic.size()));
  if (body.empty() || (coding.ends_with("gzip") ? !has_magic : begins_as_html(body))) return body;
  Stream stream(open_coded(coding, body));
  const std::string_view decoded = stream.ahead(scaled_limit(limit, 1, 1));
  if (decoded.size() > limit) throw too_large(limit);
  if (stream.fault() && decoded.empty() && ascii::trim(body).starts_with('<')) return body;
  return known_cut ? std::string(decoded) : stream.take_all(limit);
}

// The codings are listed in the order in which they were applied.
std::string undo_all(std::string_view codings, std::string body, bool known_cut, std::size_t limit) {
  constexpr int most_codings = 6;
  for (int undone = 0; !codings.empty(); ++undone) {
    if (undone == most_codings) throw Error(ErrorKind::damaged_input, "the body has too many codings");
    const std::size_t comma = codings.rfind(',');
    const std::string coding = ascii::to_lower(ascii::trim(codings.substr(comma + 1)));
    codings = codings.substr(0, comma == std::string_view::npos ? 0 : comma);
    if (coding == "chunked") {
      body = join_chunks(body, known_cut);
    } else if (!coding.empty() && coding != "identity" && coding != "none") {
      body = decompress(coding, std::move(body), known_cut, limit);
    }
  }
  if (body.size() > limit) throw too_large(limit);
  return body;
}

}  // namespace

std::optional<HttpHead> take_http_head(std::string_view& message) {
  for (;;) {
    const std::size_t space = message.substr(0, 16).find(' ');
    if (!message.starts_with("HTTP/") || space == std::string_view::npos) return std::nullopt;
    const std::optional<std::uint64_t> status = whole_number(message.substr(space + 1, 3));
    std::optional<Headers> headers = Headers::take(message);
    if (!status || !headers) return std::nullopt;
    if (*status >= 200 || !message.starts_with("HTTP/")) return HttpHead{*status, std::move(*headers)};
  }
}

std::string decode_http_body(const Headers& headers, std::string_view body, bool known_cut, std::size_t limit) {
  std::string codings(headers["Content-Encoding"]);
  return undo_all(codings.append(",").append(headers["Transfer-Encoding"]), std::string(body), known_cut, limit);
}

std::string undo_codings(std::string_view content_encoding, std::string body, std::size_t limit) {
  return undo_all(content_encoding, std::move(body), false, limit);
}

}  // namespace refrain::input
