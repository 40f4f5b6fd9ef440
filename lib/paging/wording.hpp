// What the label of a link says about where it leads.
#pragma once

#include <cstddef>
#include <string_view>

namespace refrain::paging {

/// No label of a pager is longer, in bytes without white space.
inline constexpr std::size_t longest_label = 64;

enum class Wording {
  nothing,       ///< No words and no arrow that points on.
  other,         ///< Words that a pager does not use: "Teapots", or another language's.
  elsewhere,     ///< "Previous", "Last", ">|", "Next article".
  number,        ///< "3", "Page 3", "21-30".
  double_arrow,  ///< "»", which as often means the last page.
  arrow,         ///< "›", "→", "Forward", "Older".
  more,          ///< "More results", "Load more".
  next,          ///< "Next", "Weiter".
  next_page,     ///< "Next page", "Next 20", "Older posts", "下一页".
};

/// Stops at the first word that decides, which for most links is the first.
[[nodiscard]] Wording read_wording(std::string_view label);

}  // namespace refrain::paging
