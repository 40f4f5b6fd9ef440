// The simple selectors that speak of an element's names rather than its position.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace refrain::locate {

using html::NodeId;

/// How likely a class name or id is to mean something, and to be there again tomorrow.
enum class Stability {
  fleeting,  ///< Made by a program, or a passing state: `css-1x9fq2`, `post-48213`, `active`.
  layout,    ///< Says how things look or where they are: `col-md-4`, `clearfix`, `tab2`.
  stable,    ///< `results`, `product-card`.
};

[[nodiscard]] Stability stability(std::string_view name);

/// Whether a type selector for the element means the same in all browsers.
[[nodiscard]] bool css_can_name(const html::TagTree& tree, NodeId element);

/// `name`, `.name`, `#name`, `[name]` or `:empty`, perhaps inside `:not()`.
///
/// A page in quirks mode matches classes and ids without regard to case, and other pages do not. To be right on both,
/// a selector uses only conditions that surely hold for what it wants, and counts on them only where they cannot hold.
struct Condition {
  enum class Kind { tag, class_name, id, attribute, empty };

  Kind kind = Kind::tag;
  std::string_view name;
  bool negated = false;

  [[nodiscard]] bool surely_holds(const html::TagTree& tree, NodeId element) const;
  [[nodiscard]] bool may_hold(const html::TagTree& tree, NodeId element) const;
  [[nodiscard]] std::string css() const;
};

/// A condition for each of the element's most stable class names, best first, at most `most`.
[[nodiscard]] std::vector<Condition> class_conditions(const html::TagTree& tree, NodeId element, std::size_t most);

}  // namespace refrain::locate
