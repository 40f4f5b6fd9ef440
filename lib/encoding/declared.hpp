// What a page and its HTTP header say about its encoding. Each function gives null if they name none that is known.
#pragma once

#include <string_view>

#include "labels.hpp"

namespace refrain::encoding {

/// The charset in a value such as `text/html; charset="koi8-r"`.
[[nodiscard]] const Encoding* declared_in_content_type(std::string_view content_type);

/// The charset of the first `meta` element that has one, wherever it stands, or else of the XML declaration.
[[nodiscard]] const Encoding* declared_in_markup(std::string_view bytes);

}  // namespace refrain::encoding
