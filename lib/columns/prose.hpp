#pragma once

#include "parts.hpp"
#include "tally.hpp"

namespace refrain::columns {

/// Tells prose, which is one value however many paragraphs, quotes and lists it has, from a stack of separate facts.
/// `parts` are the labelled blocks and lines of `pieces` pieces. `fills_record` says that the pieces are all of their
/// records' text. Returns `whole`, `paragraphs` or `blocks`. `tally` is scratch space.
[[nodiscard]] Cut cut_for_blocks(Listing& listing, std::span<const Part> parts, std::size_t pieces, bool fills_record,
                                 Tally& tally);

/// Makes one part of each run of paragraphs, with the quotes and lists that follow them.
void join_paragraphs(Listing& listing, std::vector<Part>& parts);

}  // namespace refrain::columns
