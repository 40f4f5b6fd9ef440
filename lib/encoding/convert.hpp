#pragma once

#include <string>
#include <string_view>

#include "labels.hpp"

namespace refrain::encoding {

/// `bytes` in valid UTF-8, with U+FFFD for each sequence that has no meaning in `encoding`.
/// Such a sequence never takes the markup after it along.
[[nodiscard]] std::string convert(std::string_view bytes, const Encoding& encoding);

}  // namespace refrain::encoding
