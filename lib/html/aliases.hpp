#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "rules.hpp"

namespace refrain::html {

/// Lends out names that Gumbo knows and treats alike. To Gumbo all other names are one, so that in `<x-a><x-b></x-a>`
/// it would close only `x-b`; and it does not know that `main` and `search` are blocks like `section`.
class Aliases {
 public:
  /// A name for an ordinary element that Gumbo does not know, and that is never left open.
  static constexpr std::string_view anonymous = "x";

  explicit Aliases(std::size_t tag_count);

  /// The name to write in a start tag that stays open, and in an end tag.
  std::string_view for_start(Tag tag);
  std::string_view for_end(Tag tag);
  /// The name to write in a start tag whose end tag comes at once.
  [[nodiscard]] static std::string_view for_closed(Tag tag);

 private:
  struct Loan {
    Tag name;
    Tag borrower = Tag::text;
    std::uint32_t unclosed = 0;
    std::uint32_t last_use = 0;
  };

  Loan& lend(Tag tag, std::span<Loan> pool);
  Loan* loan_to(Tag tag);

  std::vector<Loan> loans_;            ///< The ordinary names, then those of blocks.
  std::vector<std::uint8_t> loan_of_;  ///< For each tag, its latest loan, from 1.
  std::uint32_t clock_ = 0;
};

}  // namespace refrain::html
