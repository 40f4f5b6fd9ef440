#pragma once

#include <string_view>

namespace refrain::write {

/// Whether a spreadsheet might run `cell` rather than show it. Signed amounts such as -4, +3.5% and -$1,200 are not
/// formulas, and nor is the lone dash that stands for no value.
bool is_formula(std::string_view cell);

}  // namespace refrain::write
