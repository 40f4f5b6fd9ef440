#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::write {

/// Any bytes as one line of valid UTF-8 that cannot command a terminal. Tabs and line breaks become spaces, the marks
/// that reorder text are dropped, and other control codes and invalid bytes become U+FFFD.
[[nodiscard]] std::string printable(std::string_view text);

/// As `printable`, but line feeds stay.
[[nodiscard]] std::string printable_lines(std::string_view text);

/// How many terminal cells printable text takes: two for a wide character, none for a combining one.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// Printable text in at most `width` cells, ending in "…" if it had to be cut.
[[nodiscard]] std::string clipped(std::string_view text, std::size_t width);

/// A count with its noun, such as "1 page" or "12,000 records".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace refrain::write
