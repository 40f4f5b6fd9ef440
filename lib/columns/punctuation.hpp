// The marks that pages put between values, and after labels.
#pragma once

#include <string_view>

namespace refrain::columns {

/// `text` without white space, no-break spaces included, at its ends.
[[nodiscard]] std::string_view trim_blanks(std::string_view text);

/// `text` without the separators at its ends, such as the comma of ", 2024" or the bar of "News |".
/// The sign of "-4" and brackets that pair up stay.
[[nodiscard]] std::string_view trim_separators(std::string_view text);

/// Whether `text` only separates: " | ", ", ", "(", "and".
[[nodiscard]] bool only_separates(std::string_view text);

/// Whether the first, or last, thing in `text` that is not white space is a separator or a bracket.
[[nodiscard]] bool starts_with_separator(std::string_view text);
[[nodiscard]] bool ends_with_separator(std::string_view text);

/// "Author: Ann" as "Author" and " Ann".
struct Labelled {
  std::string_view label;  ///< Empty if the text does not start with a few words and a colon.
  std::string_view rest;
};
[[nodiscard]] Labelled split_at_colon(std::string_view text);

/// The most bytes that a label has.
inline constexpr std::size_t longest_label = 48;

}  // namespace refrain::columns
