#pragma once

#include <refrain/repeats/rrs.hpp>

namespace refrain::repeats {

/// A labelled ordered tree, flat in preorder. Nothing that is done with one uses stack in proportion to its depth.
///
/// In text, `r(a(x x) b)` is a root `r` with children `a` and `b`. Labels are written by name: `names[label]`. In a
/// name, a backslash goes before a space, `(`, `)`, `^` or `\`, and control characters are written as `\u{1b}`.
class Tree {
 public:
  /// The tree with no nodes.
  Tree() = default;

  /// Takes nodes such as `{.label = 7, .end = 3}`. Throws an `invalid_argument` Error unless they nest, under one root.
  explicit Tree(std::vector<Node> nodes);

  /// Reads what `to_string` writes, adding to `names` those that it lacks. Throws a `syntax` Error.
  [[nodiscard]] static Tree parse(std::string_view text, std::vector<std::string>& names);

  /// Throws an `invalid_argument` Error if a label's name is missing or empty.
  [[nodiscard]] std::string to_string(std::span<const std::string> names) const;

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  friend bool operator==(const Tree&, const Tree&) = default;

 private:
  std::vector<Node> nodes_;
};

/// A repetition representation tree: a tree in which a repetition node stands for its children, several times over.
/// In text, `r((a((x)^2))^2 b)` stands for `r(a(x x) a(x x) b)`.
class Rrt {
 public:
  /// The tree with no nodes.
  Rrt() = default;

  /// As for Tree. A repetition must have a count of 2 or more, and be neither the root nor a leaf.
  explicit Rrt(std::vector<Node> nodes);

  /// As for Tree.
  [[nodiscard]] static Rrt parse(std::string_view text, std::vector<std::string>& names);

  /// As for Tree.
  [[nodiscard]] std::string to_string(std::span<const std::string> names) const;

  /// The tree that it stands for. Throws a `too_large` Error, before any work, if that has more than `limit` nodes.
  [[nodiscard]] Tree expand(std::size_t limit = max_length) const;

  /// The sum of its labels' weights, the root's too, and its repetitions' costs. `weights` is as for Rrs::size.
  [[nodiscard]] double size(std::span<const double> weights = {}, const RepeatCost& cost = {}) const;

  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  friend bool operator==(const Rrt&, const Rrt&) = default;

 private:
  std::vector<Node> nodes_;
};

}  // namespace refrain::repeats
