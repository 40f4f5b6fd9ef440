#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::input {

/// An HTTP body with the codings that its Content-Encoding header lists undone: gzip, deflate, br, or none for "".
/// As in browsers, bytes after a whole stream are ignored. A body that is plainly not in its coding is kept as it is.
/// Throws Error: truncated, damaged_input, or input_too_large for a result of more than `limit` bytes.
[[nodiscard]] std::string undo_codings(std::string_view content_encoding, std::string body, std::size_t limit);

}  // namespace refrain::input
