// Constant words inside one text that divide it into values: "Filed 02/24/12, No. 10-4092".
#pragma once

#include "values.hpp"

namespace refrain::columns {

/// The marks that the texts of `slot` share, in order; usually none.
[[nodiscard]] std::vector<std::string> find_marks(const Values& values, const Cells& texts, const Slot& slot);

/// Divides texts at their marks. Element k of the result has what follows the k-th mark, and element 0 what comes
/// before any. A mark that a text lacks is passed over. Separators are trimmed from what was divided, or if
/// `trim`.
[[nodiscard]] std::vector<Cells> split_at_marks(const Values& values, Cells texts, std::span<const std::string> marks,
                                                bool trim);

/// The values of one of a layout's columns, from the slots that grew from that layout.
[[nodiscard]] Cells read_column(Values& values, const SlotTree& tree, const Layout& layout, const LayoutColumn& column);

}  // namespace refrain::columns
