#include "forest.hpp"

#include <algorithm>

namespace refrain::repeats {

double forest_size(std::span<const Node> nodes, std::span<const double> weights, const RepeatCost& cost) {
  double size = 0;
  for (const Node& node : nodes) size += node.is_repetition() ? cost(node.count) : weight_of(node.label, weights);
  return size;
}

std::size_t expanded_length(std::span<const Node> nodes, std::size_t limit) {
  limit = std::min(limit, max_length);
  std::uint64_t length = 0, copies = 1;
  const auto enter = [&](const Node& node) {
    if (node.is_repetition()) {
      copies *= node.count;
    } else {
      length += copies;
    }
    if (std::max(length, copies) > limit) {
      throw Error(Error::Kind::too_large, "the expansion would be longer than the limit of " + std::to_string(limit));
    }
  };
  walk_forest(nodes, enter, [&](const Node& node) { copies /= std::max<Index>(node.count, 1); });
  return length;
}

}  // namespace refrain::repeats
