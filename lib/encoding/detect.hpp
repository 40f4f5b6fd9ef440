// What a page's bytes alone suggest about its encoding.
#pragma once

#include <string_view>

#include "labels.hpp"

namespace refrain::encoding {

/// UTF-16 in either byte order if the page starts like it, though without a byte-order mark; else null.
[[nodiscard]] const Encoding* detect_wide(std::string_view bytes);

/// The likeliest legacy encoding of bytes that are not UTF-8: windows-1252, unless there is evidence for another.
[[nodiscard]] const Encoding& detect_legacy(std::string_view bytes);

}  // namespace refrain::encoding
