#pragma once

#include <string>

namespace refrain::cli {

/// What --help prints, in 80 columns.
[[nodiscard]] std::string help_text();

/// The same as a man page. After a change, run `build/refrain --man-page > tools/refrain/refrain.1`.
[[nodiscard]] std::string man_page();

}  // namespace refrain::cli
