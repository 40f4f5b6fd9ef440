#pragma once

#include "settings.hpp"

// Readers of option values. Each throws std::exception saying what it expected.

namespace refrain::seq {

[[nodiscard]] double read_number(std::string_view text);
/// A whole number that is not negative, such as `8` or `1e11`.
[[nodiscard]] std::size_t read_count(std::string_view text);
[[nodiscard]] repeats::Algorithm read_algorithm(std::string_view text);
[[nodiscard]] InputFormat read_input_format(std::string_view text);
[[nodiscard]] repeats::RepeatCost read_repeat_cost(std::string_view text);
/// Adds `a=2,b=1` to `costs`. Names must be single letters unless `any_name` is set.
void read_letter_costs(std::string_view text, bool any_name, std::vector<LetterCost>& costs);

}  // namespace refrain::seq
