#pragma once

#include <vector>

#include "rules.hpp"

namespace refrain::html {

/// Guesses from tags alone whether a place is in SVG or MathML. It is right for well-nested markup, and Gumbo's tree
/// shows where it was not.
class ForeignGuess {
 public:
  /// Whether the innermost open element is foreign.
  [[nodiscard]] bool in_foreign_element() const { return !open_.empty() && open_.back().foreign; }

  /// Whether this start tag makes a foreign element.
  bool start(Tag tag, bool self_closing) {
    if (open_.empty() && !starts_foreign(tag)) return false;
    const Rule& rule = rules[tag];
    while (rule.has(trait::breaks_out) && in_foreign_content()) open_.pop_back();
    const bool foreign = in_foreign_content() || starts_foreign(tag);
    if (foreign ? !self_closing : !open_.empty() && !rule.has(trait::is_void)) open_.push_back({tag, foreign});
    return foreign;
  }

  void end(Tag tag) {
    if (open_.empty()) return;
    constexpr std::size_t reach = 32;  // Keeps the time linear.
    for (std::size_t i = open_.size(); i-- > 0 && open_.size() - i <= reach;) {
      if (open_[i].tag == tag) return open_.resize(i);
    }
    // In `<a><svg></a>` the end tag closes an element around the picture.
    if (tag < Tag::first_custom && !rules[tag].has(trait::is_void)) open_.clear();
  }

 private:
  struct Element {
    Tag tag;
    bool foreign;
  };

  /// Whether the innermost open element is foreign and holds no HTML.
  [[nodiscard]] bool in_foreign_content() const {
    return in_foreign_element() && !rules[open_.back().tag].has(trait::integrates);
  }

  std::vector<Element> open_;  ///< From the outermost `svg` or `math` on.
};

}  // namespace refrain::html
