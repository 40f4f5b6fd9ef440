// Telling web pages from other replies.
#pragma once

#include <refrain/core/error.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::fetch {

/// Throws Error{not_html} if a reply of this type cannot be a web page, so that it need not be downloaded.
void require_page_type(std::string_view content_type);

/// Throws Error{not_html} unless the decompressed `body` is a web page.
void require_page(std::string_view content_type, std::string_view body);

[[nodiscard]] Error too_large(std::size_t limit);

/// A server's words made fit for a message: short, and in printable ASCII.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace refrain::fetch
