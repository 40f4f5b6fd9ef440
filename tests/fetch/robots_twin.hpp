#pragma once

#include <string_view>
#include <vector>

namespace refrain::test {

/// Whether a robots.txt pattern without escapes matches the start of `path`, by trying every way at once.
inline bool plainly_matches(std::string_view pattern, std::string_view path) {
  const bool anchored = pattern.ends_with('$');
  if (anchored) pattern.remove_suffix(1);
  std::vector<bool> reached(path.size() + 1);  // Whether the pattern so far can match that many characters.
  reached[0] = true;
  for (const char wanted : pattern) {
    std::vector<bool> next(reached.size());
    for (std::size_t at = 0; at < next.size(); ++at) {
      next[at] =
          wanted == '*' ? reached[at] || (at > 0 && next[at - 1]) : at > 0 && reached[at - 1] && path[at - 1] == wanted;
    }
    reached = next;
  }
  return anchored ? reached.back() : reached != std::vector<bool>(reached.size());
}

}  // namespace refrain::test
