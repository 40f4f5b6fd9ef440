#include <catch2/catch.hpp>

#include <random>

#include "../../lib/columns/matching.hpp"

namespace refrain::columns {
namespace {

// Tries every order-keeping choice of pairs.
float best_by_brute_force(const std::vector<float>& scores, std::size_t columns, std::size_t row, std::size_t first) {
  if (row * columns >= scores.size()) return 0;
  float best = best_by_brute_force(scores, columns, row + 1, first);
  for (std::size_t column = first; column < columns; ++column) {
    best = std::max(best, scores[row * columns + column] + best_by_brute_force(scores, columns, row + 1, column + 1));
  }
  return best;
}

}  // namespace

TEST_CASE("match_in_order finds the heaviest matching that keeps the order", "[columns]") {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    const std::size_t rows = random() % 6;
    const std::size_t columns = random() % 6;
    std::vector<float> scores(rows * columns);
    for (float& score : scores) score = static_cast<float>(random() % 4);
    CAPTURE(rows, columns, scores);

    float sum = 0;
    std::size_t first_free = 0;
    bool valid = true;
    const std::vector<std::uint32_t> matches = match_in_order(scores, rows, columns);
    for (std::size_t row = 0; row < rows; ++row) {
      if (matches[row] == unmatched) continue;
      valid = valid && matches[row] >= first_free && scores.at(row * columns + matches[row]) > 0;
      sum += scores.at(row * columns + matches[row]);
      first_free = matches[row] + 1;
    }
    REQUIRE(valid);
    REQUIRE(sum == best_by_brute_force(scores, columns, 0, 0));
  }
}

TEST_CASE("of equal matches the earliest column wins", "[columns]") {
  CHECK(match_in_order(std::vector<float>(6, 1), 2, 3) == std::vector<std::uint32_t>{0, 1});
}

}  // namespace refrain::columns
