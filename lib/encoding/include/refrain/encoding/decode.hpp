#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace refrain::encoding {

/// A page's text in UTF-8, and the encoding that it was in.
class Decoded {
 public:
  /// For `decode`, which is the way to get one. `converted` is the text, unless `bytes` already are.
  Decoded(std::string_view name, std::string_view bytes, std::optional<std::string> converted)
      : name_(name), bytes_(bytes), converted_(std::move(converted)) {}

  /// Valid UTF-8 without a byte-order mark. It points into the bytes that were decoded if they were that already,
  /// and else into this object.
  [[nodiscard]] std::string_view text() const { return converted_ ? *converted_ : bytes_; }
  /// The encoding's WHATWG name in lower case, such as "windows-1252". The view lasts for ever.
  [[nodiscard]] std::string_view name() const { return name_; }

 private:
  std::string_view name_;
  std::string_view bytes_;
  std::optional<std::string> converted_;
};

/// Decodes a page. The first of these decides its encoding: `label`, a byte-order mark, the charset in the HTTP header
/// `content_type`, a `meta` element or XML declaration, and detection. A declaration that the bytes plainly contradict
/// is passed over. Bytes that mean nothing in the encoding become U+FFFD.
///
/// `bytes` must outlive the result. Takes linear time, and is safe to call from several threads.
/// Throws Error{unknown_encoding} if `label` is neither empty nor a WHATWG label.
[[nodiscard]] Decoded decode(std::string_view bytes, std::string_view label = {}, std::string_view content_type = {});

}  // namespace refrain::encoding
