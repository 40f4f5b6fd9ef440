#pragma once

#include <refrain/repeats/rrs.hpp>

#include "checks.hpp"

// What RRSs and RRTs share. Both are forests of nodes in preorder, some of them repetitions.

namespace refrain::repeats {

/// Calls `enter(node)` before each node's descendants and `leave(node)` after them.
template <class Enter, class Leave>
void walk_forest(std::span<const Node> nodes, Enter enter, Leave leave) {
  std::vector<const Node*> open;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    enter(nodes[i]);
    open.push_back(&nodes[i]);
    for (; !open.empty() && open.back()->end == i + 1; open.pop_back()) leave(*open.back());
  }
}

[[nodiscard]] double forest_size(std::span<const Node> nodes, std::span<const double> weights, const RepeatCost& cost);

/// How many nodes it has once expanded. Throws a `too_large` Error past `limit`.
[[nodiscard]] std::size_t expanded_length(std::span<const Node> nodes, std::size_t limit);

}  // namespace refrain::repeats
