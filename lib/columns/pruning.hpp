// Fewer and fuller columns.
#pragma once

#include "drafts.hpp"

namespace refrain::columns {

/// As many columns as a person reads at a glance.
inline constexpr std::size_t comfortable_width = 12;

/// Makes one column of drafts that are the same thing in differently built records, and so are never in one record.
void merge_variants(Drafting& drafting);

/// Drops each draft whose values all stand in another, unless the page names the two differently.
void drop_copies(Drafting& drafting);

/// In a wide table, drops what only the odd record has. It is still in that record's text.
void drop_strays(Drafting& drafting);

}  // namespace refrain::columns
