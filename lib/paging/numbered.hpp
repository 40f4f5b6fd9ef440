// Pagers of numbers: 1 2 [3] 4 5.
#pragma once

#include <refrain/reading/page_view.hpp>

#include <optional>

namespace refrain::paging {

/// A link whose number comes right after the number one below it.
struct Succession {
  html::NodeId before;  ///< The link that the lower number is in, or `no_node` if it is plain text.
  bool is_in_run;       ///< Whether a third linked number, on either side, continues the count.
};

/// For a link whose label is a number. None if the number before it is not one less, or if other numbers beside it are
/// not links, as in a calendar or a table of figures.
[[nodiscard]] std::optional<Succession> find_succession(const reading::PageView& view, html::NodeId link);

}  // namespace refrain::paging
