#include <refrain/repeats/rrt.hpp>

#include <unordered_map>

#include "forest.hpp"
#include "notation.hpp"

namespace refrain::repeats {
namespace {

class TreeParser {
 public:
  TreeParser(std::string_view text, std::vector<std::string>& names, bool may_repeat)
      : in_(text), names_(names), may_repeat_(may_repeat) {
    for (Symbol label = 0; label < names.size(); ++label) labels_.emplace(names[label], label);
  }

  std::vector<Node> parse() {
    for (in_.skip_blanks(); !in_.done(); in_.skip_blanks()) {
      const std::size_t offset = in_.offset();
      if (in_.take(')')) {
        close(offset);
      } else if (in_.at("^")) {
        in_.fail("'^' can only follow a repetition in an RRT; in a label it is written \\^");
      } else if (open_.empty() && !nodes_.empty()) {
        in_.fail("a tree has one root, and it has ended");
      } else if (in_.take('(')) {
        if (!may_repeat_ || open_.empty()) in_.fail_at(offset, "'(' needs a label before it, as in r(a b)");
        open_.push_back({nodes_.size(), offset, true});
        nodes_.emplace_back();
      } else {
        labelled_node();
      }
    }
    if (!open_.empty()) in_.fail_at(open_.back().offset, "this '(' is never closed");
    return std::move(nodes_);
  }

 private:
  struct Open {
    std::size_t node, offset;
    bool repeats;
  };

  void labelled_node() {
    std::string name;
    while (!in_.done() && !in_.at("()^ \t\r\n")) {
      const std::size_t offset = in_.offset();
      const Symbol letter = in_.letter();
      if (!is_scalar_value(letter)) in_.fail_at(offset, "a label must be Unicode");
      append_utf8(name, letter);
    }
    const auto [entry, is_new] = labels_.try_emplace(name, static_cast<Symbol>(names_.size()));
    if (is_new) names_.push_back(std::move(name));
    nodes_.push_back({entry->second, checked_length(nodes_.size() + 1)});
    if (!may_repeat_) in_.skip_blanks();  // In an RRT, a '(' that stands apart opens a repetition.
    if (in_.take('(')) open_.push_back({nodes_.size() - 1, in_.offset() - 1, false});
  }

  void close(std::size_t offset) {
    if (open_.empty()) in_.fail_at(offset, "this ')' closes nothing");
    Node& node = nodes_[open_.back().node];
    node.end = checked_length(nodes_.size());
    if (open_.back().repeats) {
      if (&node == &nodes_.back()) in_.fail_at(offset, "a repetition cannot be empty");
      node.count = in_.count();
    }
    open_.pop_back();
  }

  Scanner in_;
  std::vector<std::string>& names_;
  bool may_repeat_;
  std::unordered_map<std::string, Symbol> labels_;
  std::vector<Node> nodes_;
  std::vector<Open> open_;
};

void append_name(std::string& out, Symbol label, std::span<const std::string> names) {
  if (label >= names.size() || names[label].empty()) {
    throw Error(Error::Kind::invalid_argument, "label " + std::to_string(label) + " has no name");
  }
  for (Scanner in(names[label]); !in.done();) {
    const Symbol letter = in.code_point();
    append_letter(out, letter, letter == ' ');
  }
}

std::string tree_text(std::span<const Node> nodes, std::span<const std::string> names) {
  std::string out;
  bool after_sibling = false;
  const auto has_children = [&](const Node& node) { return nodes.data() + node.end != &node + 1; };
  const auto enter = [&](const Node& node) {
    if (after_sibling) out += ' ';
    if (!node.is_repetition()) append_name(out, node.label, names);
    if (has_children(node)) out += '(';
    after_sibling = false;
  };
  walk_forest(nodes, enter, [&](const Node& node) {
    if (node.is_repetition()) {
      append_count(out, node.count);
    } else if (has_children(node)) {
      out += ')';
    }
    after_sibling = true;
  });
  return out;
}

}  // namespace

Tree Tree::parse(std::string_view text, std::vector<std::string>& names) {
  return Tree(TreeParser(text, names, false).parse());
}

Rrt Rrt::parse(std::string_view text, std::vector<std::string>& names) {
  return Rrt(TreeParser(text, names, true).parse());
}

std::string Tree::to_string(std::span<const std::string> names) const { return tree_text(nodes_, names); }

std::string Rrt::to_string(std::span<const std::string> names) const { return tree_text(nodes_, names); }

}  // namespace refrain::repeats
