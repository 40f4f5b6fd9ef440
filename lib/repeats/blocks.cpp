#include "blocks.hpp"

#include <algorithm>

namespace refrain::repeats {

void cut_into_blocks(Index length, std::vector<Stretch>& stretches, std::vector<Block>& blocks) {
  constexpr Index page = 4096;
  blocks.assign(1, {0, length, stretches.size()});
  if (length <= page) return;

  // By position: whether a stretch holds both this letter and the one before.
  std::vector<char> joined(length);
  for (const Stretch& stretch : stretches) std::fill(&joined[stretch.begin] + 1, joined.data() + stretch.end, 1);

  // Each page of positions has one cut at most, so a stretch is in the page's first block or the next.
  std::vector<Index> first_blocks{0};
  for (Index start = page; start < length; start += page) {
    first_blocks.push_back(static_cast<Index>(blocks.size() - 1));
    const auto page_end = joined.begin() + std::min(start + page, length);
    const auto gap = std::find(joined.begin() + start, page_end, 0);
    if (gap == page_end) continue;
    blocks.back().end = static_cast<Index>(gap - joined.begin());
    blocks.push_back({blocks.back().end, length, 0});
  }
  if (blocks.size() == 1) return;

  const auto block_of = [&](const Stretch& stretch) {
    const Index first = first_blocks[stretch.begin / page];
    return stretch.begin < blocks[first].end ? first : first + 1;
  };
  sort_by_key(stretches, blocks.size(), block_of);
  blocks[0].stretch_count = 0;
  for (Stretch& stretch : stretches) {
    Block& block = blocks[block_of(stretch)];
    ++block.stretch_count;
    stretch = {stretch.begin - block.begin, stretch.end - block.begin, stretch.period};
  }
}

}  // namespace refrain::repeats
