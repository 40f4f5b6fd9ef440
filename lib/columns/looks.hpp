// What a value looks like. Nothing here changes a value.
#pragma once

#include <refrain/columns/layout.hpp>

#include <string_view>

namespace refrain::columns {

/// A longer text is no number, price or date.
inline constexpr std::size_t longest_figure = 56;
/// A longer text is prose.
inline constexpr std::size_t longest_phrase = 90;

/// Allows a few words around a price or date, as in "$90 a night" and "Posted 4 May".
[[nodiscard]] Look look_of(std::string_view text);

/// `price` or `date` if the text is exactly one of those and nothing else; otherwise `text`.
[[nodiscard]] Look strict_look_of(std::string_view text);

/// Whether the text is a currency's sign or code alone.
[[nodiscard]] bool is_currency(std::string_view text);

/// Whether values of this look have a form of their own.
constexpr bool is_figure(Look look) { return look == Look::number || look == Look::price || look == Look::date; }

}  // namespace refrain::columns
