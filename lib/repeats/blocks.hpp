#pragma once

#include "stretches.hpp"

namespace refrain::repeats {

/// A part of a string that no stretch leaves. Its minimum RRS does not depend on the rest.
struct Block {
  Index begin, end;
  std::size_t stretch_count;
};

/// Cuts a string of `length` letters into blocks whose tables fit in a processor's cache, as far as its stretches
/// allow. Sorts `stretches` stably by block, and makes their positions count from its start. Linear in their lengths.
void cut_into_blocks(Index length, std::vector<Stretch>& stretches, std::vector<Block>& blocks);

}  // namespace refrain::repeats
