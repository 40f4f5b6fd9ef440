#include <refrain/repeats/rrt.hpp>

#include "forest.hpp"

namespace refrain::repeats {
namespace {

void check_tree(std::span<const Node> nodes, bool may_repeat) {
  std::vector<Index> ends{checked_length(nodes.size())};
  for (Index i = 0; i < nodes.size(); ++i) {
    const auto refuse = [i](const char* why) {
      throw Error(Error::Kind::invalid_argument, "node " + std::to_string(i) + why);
    };
    const Node& node = nodes[i];
    while (ends.back() == i) ends.pop_back();
    if (node.end <= i || node.end > ends.back()) refuse(" must end after itself and within its parent");
    if (i == 0 && node.end != nodes.size()) refuse(" is the root, and must hold all the others");
    if (node.is_repetition() && !may_repeat) refuse(" is a repetition, which only an RRT may have");
    if (node.is_repetition() && (node.count < 2 || node.label != 0 || i == 0 || node.end == i + 1)) {
      refuse(" is a repetition, and needs a parent, a child, a count of 2 or more and no label");
    }
    ends.push_back(node.end);
  }
}

}  // namespace

Tree::Tree(std::vector<Node> nodes) : nodes_(std::move(nodes)) { check_tree(nodes_, false); }

Rrt::Rrt(std::vector<Node> nodes) : nodes_(std::move(nodes)) { check_tree(nodes_, true); }

Tree Rrt::expand(std::size_t limit) const {
  std::vector<Node> out;
  out.reserve(expanded_length(nodes_, limit));
  std::vector<std::size_t> starts;
  const auto enter = [&](const Node& node) {
    starts.push_back(out.size());
    if (!node.is_repetition()) out.push_back(node);
  };
  walk_forest(nodes_, enter, [&](const Node& node) {
    const std::size_t start = starts.back();
    starts.pop_back();
    if (!node.is_repetition()) {
      out[start].end = static_cast<Index>(out.size());
      return;
    }
    const auto period = static_cast<Index>(out.size() - start);
    for (Index left = period * (node.count - 1); left > 0; --left) {
      const Node original = out[out.size() - period];
      out.push_back({original.label, original.end + period});
    }
  });
  return Tree(std::move(out));
}

double Rrt::size(std::span<const double> weights, const RepeatCost& cost) const {
  return forest_size(nodes_, weights, cost);
}

}  // namespace refrain::repeats
