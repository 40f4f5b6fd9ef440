#pragma once

#include <string_view>

namespace refrain::html {

/// Whether a page is in quirks mode, in which a table may stand inside a `p`, given what its doctype holds between
/// `<!DOCTYPE` and `>`. Gumbo would miss most such pages, as it compares whole identifiers with the standard's
/// prefixes.
[[nodiscard]] bool is_quirks_doctype(std::string_view inside);

}  // namespace refrain::html
