#pragma once

#include "parts.hpp"
#include "tally.hpp"

namespace refrain::columns {

/// Whether the pieces are each one price, date or measure, in however many elements.
[[nodiscard]] bool read_as_one(Listing& listing, std::span<const Piece> pieces);

/// Tells running text, which is one value, from a line of separate facts. `lines` hold only inline nodes.
/// In a title, which is a heading or a link, more is taken for decoration. Returns `whole`, `phrases` or `nodes`.
/// `tally` is scratch space.
[[nodiscard]] Cut cut_for_lines(Listing& listing, std::span<const Piece> lines, bool in_title, Tally& tally);

}  // namespace refrain::columns
