#pragma once

#include "cutting.hpp"

namespace refrain::records {

/// Removes the rows that name a table's columns, which are built like its records but are none.
void drop_header_rows(const reading::PageView& view, Group& group);

}  // namespace refrain::records
