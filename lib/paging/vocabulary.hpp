// The words of pagers, in the languages of most of the web.
#pragma once

#include <string_view>

namespace refrain::paging {

enum class Word {
  unknown,
  next,
  next_page,  ///< Both in one word.
  onward,     ///< Means "next" in a pager, and something else outside: "forward".
  more,
  backward,  ///< Or to the very end.
  page,
  items,   ///< What a page has several of: "results", "posts".
  period,  ///< What a calendar steps by: "days".
  filler,
};

/// `word` is in lower case. In scripts without spaces, it is a whole phrase.
[[nodiscard]] Word look_up(std::string_view word);

}  // namespace refrain::paging
