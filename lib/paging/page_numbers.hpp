// What an address says about its place in a listing.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace refrain::paging {

/// How a link's address relates to that of the page that it is on.
enum class Step {
  unknown,   ///< It holds no page number, offset or cursor.
  sibling,   ///< It holds none, but asks the server for the next thing, as forums do for topics: `?t=7&view=next`.
  backward,  ///< Its page number is not above this page's.
  paged,     ///< It is some page of some listing.
  next,      ///< Its page number is one more than this page's, and the path is otherwise the same.
};

/// `page` is "" if it is not known. Neither has a fragment.
[[nodiscard]] Step step_between(std::string_view page, std::string_view link);

/// The first or last run of digits in `text`; none if it has none, or one too long to be a page's number.
[[nodiscard]] std::optional<std::uint32_t> first_number(std::string_view text);
[[nodiscard]] std::optional<std::uint32_t> last_number(std::string_view text);

}  // namespace refrain::paging
