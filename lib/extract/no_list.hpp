#pragma once

#include <refrain/reading/page_view.hpp>

#include <string>

namespace refrain {

/// A sentence that says that the page has no list, with the likely cause if it shows one.
[[nodiscard]] std::string explain_no_list(const reading::PageView& view);

}  // namespace refrain
