#include <refrain/repeats/labeller.hpp>
#include <refrain/repeats/minimum.hpp>

#include <array>

#include "checks.hpp"

namespace refrain::repeats {
namespace {

// MinimumRRT of the 2008 report. Equal subtrees get one symbol, which weighs as much as their minimum RRT, and the
// children of a node are then a string whose minimum RRS is wanted. Going through preorder backwards meets children
// before their parent, and so stands in for the report's recursion.
class TreeReducer {
 public:
  TreeReducer(std::span<const double> weights, const MinimumOptions& options)
      : label_weights_(weights), max_steps_(options.max_steps), solver_(options) {}

  // Returns the symbol of the whole tree.
  Symbol reduce(std::span<const Node> nodes) {
    std::vector<Symbol> symbols(nodes.size()), children;
    for (std::size_t node = nodes.size(); node-- > 0;) {
      children.clear();
      for (std::size_t child = node + 1; child < nodes[node].end; child = nodes[child].end) {
        children.push_back(symbols[child]);
      }
      const Symbol family = families_.assign(children);
      if (family == solutions_.size()) solve(children);
      symbols[node] = subtrees_.assign(std::array{nodes[node].label, family});
      if (symbols[node] == subtree_sizes_.size()) {
        subtree_sizes_.push_back(weight_of(nodes[node].label, label_weights_) + solutions_[family].size);
      }
    }
    return symbols[0];
  }

  // ConstructMinimumRRT: writes out the RRSs, with the RRT of a subtree in place of each symbol.
  [[nodiscard]] std::vector<Node> construct(Symbol root) const {
    struct Open {
      std::size_t written;  // The node whose children these are.
      const Node* rrs;
      Index next, end;
    };
    std::vector<Node> out;
    std::vector<Open> open;
    const auto open_subtree = [&](Symbol subtree) {
      const auto key = subtrees_.key(subtree);
      const auto rrs = solutions_[key[1]].rrs.nodes();
      open.push_back({out.size(), rrs.data(), 0, static_cast<Index>(rrs.size())});
      out.push_back({.label = key[0]});
    };
    open_subtree(root);
    while (!open.empty()) {
      const Open top = open.back();
      if (top.next == top.end) {
        out[top.written].end = checked_length(out.size());
        open.pop_back();
        continue;
      }
      const Node& node = top.rrs[top.next];
      open.back().next = node.end;
      if (node.is_repetition()) {
        open.push_back({out.size(), top.rrs, top.next + 1, node.end});
        out.push_back(node);
      } else {
        open_subtree(node.label);
      }
    }
    return out;
  }

 private:
  struct Solved {
    Rrs rrs;
    double size;
  };

  void solve(std::span<const Symbol> children) {
    const auto solution = solver_.solve(children, subtree_sizes_);
    steps_ += solution.steps;
    if (steps_ > max_steps_) {
      throw_over_budget("the tree is too hard to reduce", max_steps_, "use width-k with a smaller width");
    }
    solutions_.push_back({Rrs(children, solution.repetitions), solution.size});
  }

  std::span<const double> label_weights_;
  std::uint64_t max_steps_, steps_ = 0;
  RrsSolver solver_;
  Labeller families_;                  // Of the symbols of a node's children.
  Labeller subtrees_;                  // Of a node's label and its family.
  std::vector<Solved> solutions_;      // By family.
  std::vector<double> subtree_sizes_;  // By subtree.
};

}  // namespace

Rrt minimum_rrt(const Tree& tree, std::span<const double> weights, const MinimumOptions& options) {
  TreeReducer reducer(weights, options);
  if (tree.nodes().empty()) return {};
  return Rrt(reducer.construct(reducer.reduce(tree.nodes())));
}

}  // namespace refrain::repeats
