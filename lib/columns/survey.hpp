#pragma once

#include "slot_tree.hpp"
#include "tally.hpp"

namespace refrain::columns {

/// How to divide a new slot, from what is directly inside its `pieces`; `insides` are those runs of siblings.
/// Returns `blocks` where the choice among that, `paragraphs` and `whole` needs the parts. `tally` is scratch space.
[[nodiscard]] Cut first_cut(Listing& listing, const Slot& slot, std::span<const Piece> pieces,
                            std::span<const Piece> insides, Tally& tally);

}  // namespace refrain::columns
