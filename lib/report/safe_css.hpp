#pragma once

#include <string>
#include <string_view>

namespace refrain::reporting {

/// A style sheet or `style` attribute without whatever could load something, and safe inside a `style` element.
/// Only known functions and at-rules stay; any other becomes `none`. So does `url()`, unless it holds a picture itself.
[[nodiscard]] std::string safe_css(std::string_view unsafe);

/// Whether the URL is a `data:` URL of a picture.
[[nodiscard]] bool is_embedded_picture(std::string_view url);

}  // namespace refrain::reporting
