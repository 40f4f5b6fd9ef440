#pragma once

#include <refrain/core/options.hpp>
#include <refrain/reading/page_view.hpp>
#include <refrain/repeats/rrt.hpp>

#include <string>
#include <vector>

namespace refrain::records {

/// A page's minimum RRT, and the names of its labels.
struct PageRrt {
  repeats::Rrt rrt;
  std::vector<std::string> names;
};

/// With `options.exact`, the minimum RRT of the whole tag tree, which expands to it again. Otherwise the RRT that
/// records are found in: it has only what is visible, and a repetition's first copy stands for the similar ones.
/// Throws Error{too_much_work} past `options.limits`.
[[nodiscard]] PageRrt page_rrt(const reading::PageView& view, const Options& options = {});

}  // namespace refrain::records
