#include <refrain/records/page_rrt.hpp>

#include "reducer.hpp"

namespace refrain::records {
namespace {

using repeats::Symbol;

Symbol label_of(const html::TagTree& tree, NodeId node) { return static_cast<Symbol>(tree.tag(node)); }

repeats::Rrt exact_rrt(const html::TagTree& tree, const Options& options) {
  std::vector<repeats::Node> nodes;
  nodes.reserve(tree.size());
  for (NodeId node = 0; node < tree.size(); ++node) nodes.push_back({label_of(tree, node), tree.end(node)});
  try {
    return repeats::minimum_rrt(repeats::Tree(std::move(nodes)), {}, minimum_options(options));
  } catch (const repeats::Error& error) {
    translate(error, options);
  }
}

// Writes the RRT of similar subtrees from the root down, with a stack of what remains to be written.
class SimilarRrtWriter {
 public:
  SimilarRrtWriter(const reading::PageView& view, const Options& options)
      : view_(view), shapes_(view, false), reducer_(view, shapes_, options) {}

  repeats::Rrt write() {
    steps_.push_back({Step::element, 0});
    while (!steps_.empty()) {
      const auto [kind, value] = steps_.back();
      steps_.pop_back();
      if (kind == Step::close) {
        nodes_[open_.back()].end = static_cast<std::uint32_t>(nodes_.size());
        open_.pop_back();
        continue;
      }
      open_.push_back(nodes_.size());
      if (kind == Step::repetition) {
        nodes_.push_back({.count = value});
        continue;
      }
      nodes_.push_back({.label = kind == Step::line ? Symbol{0} : label_of(view_.tree(), value)});
      steps_.push_back({Step::close});
      if (kind == Step::element) plan_children(value);
    }
    return repeats::Rrt(std::move(nodes_));
  }

 private:
  struct Step {
    enum { element, line, repetition, close } kind;
    std::uint32_t value = 0;  // A node, or a count of copies.
  };

  void plan_children(NodeId parent) {
    read_items(view_, shapes_, parent, items_);
    const std::vector<Unit>& units = reducer_.reduce(items_).units;
    auto next = units.begin();
    std::vector<const Unit*> inside;
    std::vector<Step> plan;
    for (std::size_t i = 0; i < items_.size();) {
      for (; next != units.end() && next->contiguous && next->first_item == i; ++next) {
        inside.push_back(&*next);
        plan.push_back({Step::repetition, static_cast<std::uint32_t>(next->copies)});
      }
      const Item& item = items_[i++];
      plan.push_back({view_.tree().end(item.begin) == item.end ? Step::element : Step::line, item.begin});
      for (; !inside.empty() && i == inside.back()->first_item + inside.back()->letters.size(); inside.pop_back()) {
        i = inside.back()->first_item + inside.back()->letters.size() * inside.back()->copies;
        plan.push_back({Step::close});
      }
    }
    steps_.insert(steps_.end(), plan.rbegin(), plan.rend());
  }

  const reading::PageView& view_;
  Shapes shapes_;
  Reducer reducer_;
  std::vector<Item> items_;
  std::vector<Step> steps_;
  std::vector<std::size_t> open_;
  std::vector<repeats::Node> nodes_;
};

}  // namespace

PageRrt page_rrt(const reading::PageView& view, const Options& options) {
  const html::TagTree& tree = view.tree();
  std::vector<std::string> names{"#text"};
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Symbol label = label_of(tree, node);
    if (label >= names.size()) names.resize(label + 1);
    if (names[label].empty()) names[label] = tree.name(node);
  }
  return {options.exact ? exact_rrt(tree, options) : SimilarRrtWriter(view, options).write(), std::move(names)};
}

}  // namespace refrain::records
