#pragma once

#include "placed_list.hpp"

#include <refrain/reading/page_view.hpp>

#include <span>
#include <string>
#include <string_view>

namespace refrain::reporting {

/// A Content-Security-Policy that allows inline styles and embedded pictures, and nothing else.
inline constexpr std::string_view content_policy =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

/// How a page's copy is styled when the report opens.
enum class Look {
  plain,          ///< By our own style sheet, as the page has none.
  plain_for_now,  ///< Likewise, as some of the page's sheets are missing; the reader can turn on the rest.
  own,            ///< By the page's own styles, which are all there.
};

struct PageCopy {
  /// A document of inert elements. Record r of list l is the elements whose `data-refrain` has the word "l:r".
  std::string html;
  Look look = Look::plain;
};

/// What a reader sees of the page, with the records of `lists` marked, and revealed if they were hidden.
[[nodiscard]] PageCopy copy_page(const reading::PageView& view, std::span<const PlacedList> lists);

}  // namespace refrain::reporting
