#pragma once

#include "drafts.hpp"

namespace refrain::columns {

/// Sets the `name` of each draft that is not dropped. The names differ from one another and from those in `taken`.
void name_drafts(Drafting& drafting, std::span<const LayoutColumn> taken);

[[nodiscard]] ColumnType type_of(const Draft& draft);

}  // namespace refrain::columns
