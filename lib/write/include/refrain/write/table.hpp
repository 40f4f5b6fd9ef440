#pragma once

#include <refrain/core/page.hpp>

#include <cstddef>
#include <string>

namespace refrain::write {

/// A list as a table for people, a line a record, with no line wider than `width` terminal cells (20 if it is less).
/// Long values are cut, and columns that do not fit are left out, pictures and links first. The closing line counts
/// the records and names those columns. The text is `printable`.
[[nodiscard]] std::string table(const List& list, std::size_t width);

/// A line of at most `width` cells that says what lists the page has after its first, and how many lists of
/// `furniture` were left out of it; or "" if there are none of either.
[[nodiscard]] std::string other_lists(const Page& page, std::size_t furniture, std::size_t width);

}  // namespace refrain::write
