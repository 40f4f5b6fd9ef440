#pragma once

#include "markup.hpp"
#include "placed_list.hpp"

#include <string>

namespace refrain::reporting {

/// Writes a list's rank, score, reasons, selector and table.
void write_card(const PlacedList& placed, Markup& out);

/// Such as "1 record" or "24 records".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view noun);

}  // namespace refrain::reporting
