#include "warc.hpp"

#include <refrain/core/ascii.hpp>

#include "http.hpp"

#include <algorithm>

namespace refrain::input {
namespace {

constexpr std::string_view version_mark = "WARC/";
constexpr std::string_view record_end = "\r\n\r\n";
constexpr std::string_view record_seam = "\r\n\r\nWARC/1.";
// A block up to this size is checked whole before it is passed over; a longer one is held only if it is a page.
constexpr std::size_t long_block = std::size_t{8} << 20;

// WARC 1.0's grammar put the address in angle brackets, and wget follows it.
std::string target_of(const Headers& record) {
  std::string_view target = record["WARC-Target-URI"];
  if (target.starts_with('<') && target.ends_with('>')) target = target.substr(1, target.size() - 2);
  return std::string(target);
}

// What the start of a record's block says about the page in it.
struct Payload {
  Headers http;
  std::string content_type;  // If empty, only the body can tell whether it is HTML.
  std::size_t offset = 0;
};

// Nothing if the record holds no page. Throws if a response is not one.
std::optional<Payload> find_payload(const Headers& record, std::string_view block) {
  const std::string_view type = record["Content-Type"];
  const bool response = ascii::iequals(record["WARC-Type"], "response");
  if (!response && !ascii::iequals(record["WARC-Type"], "resource")) return std::nullopt;
  if (!response || !(block.starts_with("HTTP/") || ascii::istarts_with(type, "application/http"))) {
    return is_html_type(type) ? std::optional(Payload{{}, std::string(type)}) : std::nullopt;
  }
  std::string_view body = block;
  std::optional<HttpHead> head = take_http_head(body);
  if (!head) throw Error(ErrorKind::damaged_input, "the archived response has no valid HTTP header");
  std::string content_type(head->headers["Content-Type"]);
  if (head->status / 100 != 2 || !(content_type.empty() || is_html_type(content_type))) return std::nullopt;
  return Payload{std::move(head->headers), std::move(content_type), block.size() - body.size()};
}

}  // namespace

bool has_warc_name(std::string_view name) {
  return ascii::iends_with(name, ".warc") || ascii::iends_with(name, ".warc.gz");
}

bool at_warc_record(Stream& stream) {
  std::string_view start = stream.peek(12);
  const std::string_view line = take_line(start);
  return line.starts_with(version_mark) && line.size() >= 8 && line.size() <= 9 && ascii::is_digit(line[5]) &&
         line[6] == '.' && ascii::is_digit(line.back());
}

std::optional<Capture> WarcReader::next() {
  for (;;) {
    record_url_.clear();
    try {
      if (!find_record()) return std::nullopt;
      if (std::optional<Capture> capture = take_block(take_headers())) return capture;
    } catch (const Error& error) {
      // While the frame is sound the fault is one page's; otherwise it is the file's.
      const bool of_page = !lost_ && !record_url_.empty();
      return Capture{.source = of_page ? record_url_ : name_, .url = record_url_, .error = error, .archived = true};
    }
  }
}

// Moves to the next version line. A stretch of damage is reported once: the search that follows passes over the rest.
bool WarcReader::find_record() {
  while (lost_) {
    if (!stream_.skip_to(version_mark)) {
      const std::optional<Error> fault = stream_.take_fault();
      if (!fault) return false;
      if (fault->kind() != ErrorKind::damaged_input) throw Error(*fault);
    } else if (at_warc_record(stream_)) {
      break;
    } else {
      stream_.skip(1);
    }
  }
  while (stream_.ahead().starts_with('\r') || stream_.ahead().starts_with('\n')) stream_.skip(1);
  if (stream_.ahead().empty() && !stream_.fault()) return false;
  record_offset_ = stream_.offset();
  lost_ = true;  // Until the record's end is seen to be in its place.
  if (!at_warc_record(stream_)) throw damage("it does not begin with a WARC version", stream_.peek(12).size() < 12);
  return true;
}

Headers WarcReader::take_headers() {
  std::string text(stream_.take_line(largest_headers));
  for (bool blank = false; !blank;) {
    const std::string_view line = stream_.take_line(largest_headers - text.size());
    if (!line.ends_with('\n')) throw damage("its header does not end", stream_.ahead().empty());
    if (line.ends_with("WARC/1.0\r\n") || line.ends_with("WARC/1.1\r\n")) {  // A crawler died here, and began again.
      stream_.rewind(stream_.offset() - line.size() + line.rfind(version_mark));
      throw damage("its header is cut off", false);
    }
    blank = line == "\r\n" || line == "\n";
    text += line;
  }
  std::string_view block = text;
  Headers record = Headers::take(block).value_or(Headers());
  record_url_ = target_of(record);
  return record;
}

std::optional<Capture> WarcReader::take_block(const Headers& record) {
  const std::optional<std::uint64_t> length = whole_number(record["Content-Length"]);
  if (!length) throw damage("it has no valid Content-Length", false);
  if (*length > long_block) {
    const std::optional<Payload> payload = find_payload(record, stream_.peek(largest_headers));
    // Chunking makes a body a little longer than its page.
    if (!payload || *length > scaled_limit(limit_, 1, limit_ / 8 + largest_headers)) {
      skip_long_block(*length);
      if (payload && !payload->content_type.empty()) throw too_large(limit_);
      return std::nullopt;
    }
  }
  check_block(*length);
  const std::string_view block = stream_.peek(*length);
  stream_.skip(block.size());

  std::optional<Payload> payload = find_payload(record, block);
  if (!payload || payload->offset == block.size()) return std::nullopt;
  const bool known_cut = !record["WARC-Truncated"].empty();
  std::string html = decode_http_body(payload->http, block.substr(payload->offset), known_cut, limit_);
  if (payload->content_type.empty() && !begins_as_html(html)) return std::nullopt;
  return Capture{record_url_.empty() ? name_ : record_url_,
                 record_url_,
                 std::move(payload->content_type),
                 std::move(html),
                 std::nullopt,
                 true};
}

// Looks ahead without moving, so that if the length is wrong, the records that it would swallow are still found.
void WarcReader::check_block(std::uint64_t length) {
  constexpr std::size_t margin = 16;
  const std::string_view bytes = stream_.peek(scaled_limit(length, 1, margin));
  if (bytes.size() < length) throw damage("it is cut off", true);
  const std::string_view after = bytes.substr(length);
  // Some writers put fewer line breaks after a record; that will do if the next record or the end follows.
  const std::string_view next = after.substr(std::min(after.find_first_not_of("\r\n"), after.size()));
  const bool at_end = after.size() < margin && !stream_.fault() && version_mark.starts_with(next);
  if (!after.starts_with(record_end) && !next.starts_with(version_mark) && !at_end) {
    throw damage("it does not end where its Content-Length says", after.size() < margin);
  }
  lost_ = false;
}

// There is no going back over a long block, so a record that begins inside it is taken to mean a wrong length.
void WarcReader::skip_long_block(std::uint64_t length) {
  while (length > long_block / 2) {
    const std::string_view bytes = stream_.peek(long_block / 8);
    if (const std::size_t seam = bytes.find(record_seam); seam != std::string_view::npos) {
      stream_.skip(seam);
      throw damage("it does not end where its Content-Length says", false);
    }
    if (bytes.size() < long_block / 8) throw damage("it is cut off", true);
    stream_.skip(bytes.size() - record_seam.size());
    length -= bytes.size() - record_seam.size();
  }
  check_block(length);
  stream_.skip(length);
}

Error WarcReader::damage(std::string_view how, bool ran_out) const {
  std::string message = "damaged record at byte " + std::to_string(record_offset_);
  if (!record_url_.empty()) message += " (" + record_url_ + ")";
  if (!ran_out || !stream_.fault()) return {ErrorKind::damaged_input, message.append(": ").append(how)};
  return {stream_.fault()->kind(), message + ": " + stream_.fault()->what()};
}

}  // namespace refrain::input
