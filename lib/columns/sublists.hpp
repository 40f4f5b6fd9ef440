#pragma once

#include "parts.hpp"

namespace refrain::columns {

/// Sets `repeats` on the parts that are items of a sub-list, such as tags: like siblings in a row whose number differs
/// from record to record. A fixed number of like siblings are separate facts. Sets `uniform` too.
void find_sublists(Listing& listing, std::span<Part> parts);

/// Sets `continues` on each part that `repeats` and follows its like.
void chain_sublists(std::span<Part> parts);

}  // namespace refrain::columns
