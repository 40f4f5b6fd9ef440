// The "Name: value" blocks that WARC, HTTP and MIME share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace refrain::input {

/// A longer block of headers counts as damaged.
inline constexpr std::size_t largest_headers = std::size_t{256} << 10;

class Headers {
 public:
  /// Takes the lines of `text` up to and including the first blank one. If there is none, returns nothing and leaves
  /// `text` as it is. Folded lines are joined, and lines without a colon, such as a status line, are passed over.
  static std::optional<Headers> take(std::string_view& text);

  /// The first value of the header `name`, in any case, or "".
  [[nodiscard]] std::string_view operator[](std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::string>> fields_;
};

/// Takes a line from `text`, and returns it without its CRLF or LF.
std::string_view take_line(std::string_view& text);

/// Whether a Content-Type value is that of HTML or XHTML.
bool is_html_type(std::string_view content_type);

/// The parameter `name` of a Content-Type value, without quotation marks, or "".
std::string_view parameter(std::string_view content_type, std::string_view name);

/// Whether `bytes` begin as only an HTML document does: with its doctype or one of its outer tags.
bool begins_as_html(std::string_view bytes);

/// `text` as a whole number, if it is one.
std::optional<std::uint64_t> whole_number(std::string_view text, int base = 10);

}  // namespace refrain::input
