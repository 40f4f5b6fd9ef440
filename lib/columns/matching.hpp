#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace refrain::columns {

inline constexpr std::uint32_t unmatched = ~std::uint32_t{0};

/// Pairs rows with columns, keeping the order of both, so that the sum of the pairs' `scores` is greatest. This is one
/// level of Yang's simple tree matching: a heaviest common subsequence. `scores` is by rows; a pair that scores 0 is
/// never made, and of equal choices the earliest columns win. Returns each row's column, or `unmatched`.
/// Takes O(rows * columns) time and space.
[[nodiscard]] std::vector<std::uint32_t> match_in_order(std::span<const float> scores, std::size_t rows,
                                                        std::size_t columns);

}  // namespace refrain::columns
