#pragma once

#include "drafts.hpp"

namespace refrain::columns {

/// Decides which drafts are columns and what they are called, and returns those. `drafting.drafts` keeps only them, in
/// the same order. `taken` are the columns that a layout already has.
[[nodiscard]] std::vector<LayoutColumn> choose_columns(Drafting& drafting, std::span<const LayoutColumn> taken = {});

}  // namespace refrain::columns
