#include "matching.hpp"

#include <algorithm>

namespace refrain::columns {

// best(r, c) is the greatest sum for the rows from r on and the columns from c on.
std::vector<std::uint32_t> match_in_order(std::span<const float> scores, std::size_t rows, std::size_t columns) {
  std::vector<float> table((rows + 1) * (columns + 1));
  const auto best = [&](std::size_t row, std::size_t column) -> float& { return table[row * (columns + 1) + column]; };
  const auto paired = [&](std::size_t row, std::size_t column) {
    const float score = scores[row * columns + column];
    return score > 0 ? score + best(row + 1, column + 1) : -1;
  };
  for (std::size_t row = rows; row-- > 0;) {
    for (std::size_t column = columns; column-- > 0;) {
      best(row, column) = std::max({paired(row, column), best(row + 1, column), best(row, column + 1)});
    }
  }
  constexpr float rounding = 1e-3F;
  std::vector<std::uint32_t> matches(rows, unmatched);
  for (std::size_t row = 0, column = 0; row < rows && column < columns;) {
    if (paired(row, column) >= best(row, column) - rounding) {
      matches[row++] = static_cast<std::uint32_t>(column++);
    } else if (best(row, column + 1) >= best(row + 1, column)) {
      ++column;
    } else {
      ++row;
    }
  }
  return matches;
}

}  // namespace refrain::columns
