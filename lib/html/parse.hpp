// The parser's inner entry point, for its tests and benchmarks.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <cstddef>
#include <string_view>

namespace refrain::html {

enum class Path {
  fast,   ///< Gumbo is not shown the contents of folds.
  plain,  ///< Gumbo is shown every tag. The fast path falls back to this.
};

/// What a parse took.
struct Effort {
  std::size_t tags = 0;        ///< Start and end tags in the page.
  std::size_t tags_shown = 0;  ///< To Gumbo, in all of its runs.
  std::size_t runs = 0;
};

[[nodiscard]] TagTree parse(std::string_view source, const Limits& limits, Path path, Effort* effort = nullptr);

}  // namespace refrain::html
