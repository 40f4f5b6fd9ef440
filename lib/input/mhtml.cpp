#include "mhtml.hpp"

#include <refrain/core/ascii.hpp>

#include "headers.hpp"

#include <algorithm>

namespace refrain::input {
namespace {

constexpr std::size_t longest_piece = std::size_t{64} << 10;  // A binary part may have no line breaks at all.
constexpr std::size_t deepest_nesting = 8;

// RFC 2045, 6.7. An "=" that begins no valid escape stands for itself.
std::string decode_quoted_printable(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (std::size_t equals = 0; (equals = text.find('=')) != std::string_view::npos;) {
    bytes += text.substr(0, equals);
    text.remove_prefix(equals + 1);
    const std::size_t padding = std::min(text.find_first_not_of(" \t\r"), text.size());
    if (padding == text.size() || text[padding] == '\n') {
      text.remove_prefix(std::min(padding + 1, text.size()));
    } else if (const auto byte = whole_number(text.substr(0, 2), 16); byte && text.size() >= 2) {
      bytes += static_cast<char>(*byte);
      text.remove_prefix(2);
    } else {
      bytes += '=';
    }
  }
  return bytes += text;
}

// RFC 2045, 6.8. Characters outside the alphabet are passed over.
std::string decode_base64(std::string_view text) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  std::uint32_t bits = 0;
  int count = 0;
  for (const char letter : text) {
    if (letter == '=') count = 0;
    const std::size_t value = alphabet.find(letter);
    if (value == std::string_view::npos) continue;
    bits = bits << 6 | static_cast<std::uint32_t>(value);
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes += static_cast<char>(bits >> count);
  }
  return bytes;
}

// Walks the parts of a message in order. Nested multiparts are flattened: any open boundary ends a part.
class MimeParts {
 public:
  explicit MimeParts(Stream& stream) : stream_(stream) {}

  /// The headers of the message, and then of each part in turn; nothing at the end.
  std::optional<Headers> take_headers() {
    std::string text;
    std::string_view line;
    do {
      line = stream_.take_line(largest_headers - text.size());
      text += line;
    } while (line.ends_with('\n') && !ascii::trim(line).empty());
    std::string_view block = text;
    std::optional<Headers> headers = Headers::take(block);
    if (!headers) return std::nullopt;
    const std::string_view boundary = parameter((*headers)["Content-Type"], "boundary");
    if (!boundary.empty() && delimiters_.size() < deepest_nesting) delimiters_.push_back("--" + std::string(boundary));
    return headers;
  }

  /// Passes over the rest of this part, and over whatever lies before the next one's headers.
  void skip_body() {
    while (read_body([](std::string_view) {}) == End::of_multipart) continue;
  }

  /// This part's body, still encoded.
  std::string take_body(std::size_t limit) {
    const std::size_t encoded_limit = scaled_limit(limit, 4, longest_piece);  // An escape takes three bytes for one.
    std::string body;
    const End end = read_body([&](std::string_view piece) {
      if (piece.size() > encoded_limit - body.size()) throw too_large(limit);
      body += piece;
    });
    if (end == End::of_file) {
      if (stream_.fault()) throw Error(*stream_.fault());
      if (!delimiters_.empty()) throw Error(ErrorKind::damaged_input, "the MHTML file is cut off inside its page");
      return body;
    }
    // The line break before a delimiter belongs to the delimiter.
    if (body.ends_with('\n')) body.pop_back();
    if (body.ends_with('\r')) body.pop_back();
    return body;
  }

 private:
  enum class End { of_part, of_multipart, of_file };

  template <typename Keep>
  End read_body(Keep keep) {
    for (bool at_line_start = true;;) {
      const std::string_view piece = stream_.take_line(longest_piece);
      if (piece.empty()) return End::of_file;
      for (const std::string& delimiter : delimiters_) {
        if (!at_line_start || !piece.starts_with(delimiter)) continue;
        const std::string_view rest = ascii::trim(piece.substr(delimiter.size()));
        if (rest.empty() || rest == "--") return rest.empty() ? End::of_part : End::of_multipart;
      }
      keep(piece);
      at_line_start = piece.ends_with('\n');
    }
  }

  Stream& stream_;
  std::vector<std::string> delimiters_;
};

std::string decode_part(const Headers& part, std::string body) {
  const std::string_view coding = part["Content-Transfer-Encoding"];
  if (ascii::iequals(coding, "quoted-printable")) return decode_quoted_printable(body);
  if (ascii::iequals(coding, "base64")) return decode_base64(body);
  return body;
}

std::string_view without_brackets(std::string_view id) {
  return id.starts_with('<') && id.ends_with('>') ? id.substr(1, id.size() - 2) : id;
}

// The part's own address. Chromium also states it for the whole message.
std::string address_of(const Headers& part, const Headers& message) {
  for (const std::string_view address :
       {part["Content-Location"], message["Snapshot-Content-Location"], message["Content-Location"]}) {
    if (!ascii::istarts_with(address, "http")) continue;
    std::string unfolded(address);
    std::erase(unfolded, ' ');
    return unfolded;
  }
  return {};
}

}  // namespace

bool at_mime_message(Stream& stream) {
  // A page begins with a tag or with text; a message, with a header's name and a colon.
  std::string_view start = stream.peek(longest_piece);
  const auto name_end =
      std::find_if(start.begin(), start.end(), [](char c) { return !ascii::is_alnum(c) && c != '-'; });
  if (name_end == start.begin() || name_end == start.end() || *name_end != ':') return false;
  const std::optional<Headers> headers = Headers::take(start);
  return headers &&
         (ascii::istarts_with((*headers)["Content-Type"], "multipart/") || !(*headers)["MIME-Version"].empty());
}

Capture read_mhtml(Stream& stream, std::size_t limit) {
  MimeParts parts(stream);
  const Headers message = parts.take_headers().value_or(Headers());
  // The root is the first HTML part from the one that "start" names, or else the first of all.
  const std::string_view start = without_brackets(parameter(message["Content-Type"], "start"));
  bool started = start.empty();
  for (std::optional<Headers> part = message; part; parts.skip_body(), part = parts.take_headers()) {
    started |= without_brackets((*part)["Content-ID"]) == start;
    if (!started || !is_html_type((*part)["Content-Type"])) continue;
    std::string html = decode_part(*part, parts.take_body(limit));
    if (html.size() > limit) throw too_large(limit);
    return {{}, address_of(*part, message), std::string((*part)["Content-Type"]), std::move(html)};
  }
  throw stream.fault().value_or(Error(ErrorKind::damaged_input, "the MHTML file holds no HTML page"));
}

}  // namespace refrain::input
