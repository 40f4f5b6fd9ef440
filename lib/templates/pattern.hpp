#pragma once

#include <refrain/reading/page_view.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::templates {

using html::NodeId;

/// What an element is known by: "ul#results.grid.wide". Without a tag it stands for text.
struct Pattern {
  std::string tag;
  std::string id;
  std::vector<std::string> classes;

  friend bool operator==(const Pattern&, const Pattern&) = default;
};

/// The pattern of a node. An id with a digit, and class names of a state, are left out, as they are of one page.
[[nodiscard]] Pattern pattern_of(const reading::PageView& view, NodeId node);

/// Takes from `pattern` the id and the class names that `node` lacks.
void narrow_to(Pattern& pattern, const reading::PageView& view, NodeId node);

/// As a CSS selector, with a backslash before each `.`, `#` and `\` in a name; "text()" for text.
[[nodiscard]] std::string to_string(const Pattern& pattern);
/// The inverse of `to_string`; nothing if a name is missing or has white space.
[[nodiscard]] std::optional<Pattern> parse_pattern(std::string_view text);

/// A pattern that is ready to be compared with many nodes. It refers to the pattern.
class Matcher {
 public:
  explicit Matcher(const Pattern& pattern);

  [[nodiscard]] bool has_tag(const reading::PageView& view, NodeId node) const;
  /// The share of the pattern's id and class names that the node has; 1 if it has none.
  [[nodiscard]] float names_share(const reading::PageView& view, NodeId node) const;
  /// Whether the node has the tag and at least `share` of the names.
  [[nodiscard]] bool matches(const reading::PageView& view, NodeId node, float share = 0.5F) const {
    return has_tag(view, node) && names_share(view, node) >= share;
  }
  [[nodiscard]] const Pattern& pattern() const { return *pattern_; }
  [[nodiscard]] bool has_names() const { return !classes_.empty() || !pattern_->id.empty(); }

 private:
  const Pattern* pattern_;
  std::vector<std::uint32_t> classes_;
};

}  // namespace refrain::templates
