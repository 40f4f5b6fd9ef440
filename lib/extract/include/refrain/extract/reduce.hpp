#pragma once

#include <refrain/core/options.hpp>

#include <string>
#include <string_view>

namespace refrain {

/// A page's minimum repetition representation tree.
struct Reduction {
  std::size_t nodes = 0;  ///< Elements and texts in the page's tag tree.
  double size = 0;        ///< Of the RRT, where a node and a repetition each weigh 1.
  std::string rrt;        ///< Such as `ul((li(#text))^3)`.
};

/// Reduces a page as `extract` does. With `options.exact` the RRT expands to the whole tag tree; without, it has only
/// what is visible, and a repetition's first copy stands for the similar ones. Throws as `extract` does.
[[nodiscard]] Reduction reduce(std::string_view html, const Options& options = {});

}  // namespace refrain
