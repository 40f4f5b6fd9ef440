#include "stretches.hpp"

#include <algorithm>
#include <memory>

namespace refrain::repeats {
namespace {

// Runs from Lyndon arrays (Bannai et al., "The runs theorem"). Under one of the two orders of the alphabet, a run holds
// a rotation of its unit that stretches from a position to the next smaller suffix. So it is enough to extend those n
// ranges both ways, once for each order.
//
// Next smaller suffixes come from a stack, with the extensions to the right as a by-product. As in Ellert's "Lyndon
// arrays simplified", comparisons inside the furthest match so far are copied from its earlier twin, so these take
// O(n) time. An extension to the left is shorter than both the range and its sibling in the Lyndon tree, because a
// Lyndon word has no border, so these take O(n log n).
class RunFinder {
 public:
  RunFinder(std::span<const Symbol> text, std::size_t width, std::vector<Stretch>& runs)
      : text_(text.data()),
        size_(checked_length(text.size())),
        width_(width),
        links_(std::make_unique_for_overwrite<Links[]>(size_)),
        runs_(runs) {}

  // `flip` is 0 for the natural order and all ones for its reverse.
  void pass(Symbol flip) {
    match_end_ = 0;
    links_[0] = {no_index, 0, no_index, 0};
    for (Index right = 1; right < size_; ++right) {
      Index left = right - 1;
      Index common = extend(left, right, 0);
      while (right + common == size_ || (text_[left + common] ^ flip) > (text_[right + common] ^ flip)) {
        Links& popped = links_[left];
        popped.next = right;
        popped.next_common = common;
        // A run that ends with the text is found in both passes.
        if (common != 0 && (flip == 0 || right + common != size_)) report(left, right, common);
        left = popped.previous;
        if (left == no_index) break;
        common =
            common == popped.previous_common ? extend(left, right, common) : std::min(common, popped.previous_common);
      }
      links_[right] = {left, common, no_index, 0};
    }
  }

 private:
  // The nearest smaller suffix on each side, and the length of the prefix shared with it.
  struct Links {
    Index previous, previous_common, next, next_common;
  };

  // The length of the common prefix of two suffixes, which is known to be at least `common`.
  Index extend(Index left, Index right, Index common) {
    if (right + common < match_end_) {
      const Links& twin = links_[left - match_shift_];
      common = twin.next == right - match_shift_ ? twin.next_common : links_[right - match_shift_].previous_common;
      if (right + common < match_end_) return common;
      common = match_end_ - right;
    }
    while (right + common < size_ && text_[left + common] == text_[right + common]) ++common;
    match_end_ = right + common;
    match_shift_ = right - left;
    return common;
  }

  // Reports the run around [left, right), if there is one and this is the first such range in it.
  void report(Index left, Index right, Index common) {
    const Index period = right - left;
    if (period > width_) return;
    const Index most = std::min(left, period);
    Index before = 0;
    while (before < most && text_[left - before - 1] == text_[right - before - 1]) ++before;
    if (before < period && before + common >= period) runs_.push_back({left - before, right + common, period});
  }

  const Symbol* text_;
  Index size_;
  std::size_t width_;
  std::unique_ptr<Links[]> links_;
  std::vector<Stretch>& runs_;
  Index match_end_ = 0, match_shift_ = 0;
};

}  // namespace

void list_runs(std::span<const Symbol> text, std::size_t width, std::vector<Stretch>& runs) {
  runs.clear();
  if (text.size() <= 24) {  // So few letters are quicker to scan than to allocate for.
    for (Index period = 1; period <= std::min(width, text.size() / 2); ++period) scan_period(text, period, true, runs);
    return;
  }
  {
    RunFinder finder(text, width, runs);
    finder.pass(0);
    finder.pass(~Symbol{0});
  }
  Index longest = 0;
  for (const Stretch& run : runs) longest = std::max(longest, run.period);
  sort_by_key(runs, longest, [](const Stretch& run) { return run.period; });
}

// A stretch has `period` or more neighbouring positions i with text[i] == text[i + period], so probes that far apart
// cannot miss it.
void scan_period(std::span<const Symbol> text, Index period, bool primitive_only, std::vector<Stretch>& stretches) {
  const auto stop = static_cast<Index>(text.size() - period);
  const Symbol* here = text.data();
  const Symbol* ahead = here + period;
  for (Index probe = period - 1; probe < stop; probe += period) {
    if (here[probe] != ahead[probe]) continue;
    Index begin = probe;
    while (begin > 0 && here[begin - 1] == ahead[begin - 1]) --begin;
    while (probe < stop && here[probe] == ahead[probe]) ++probe;
    if (probe - begin < period) continue;
    if (primitive_only && period > 1 && least_rotation(text.subspan(begin, period)).cycle < period) continue;
    stretches.push_back({begin, probe + period, period});
  }
}

// Two candidates race. When they differ after `matched` letters, neither the greater nor any of the `matched` rotations
// after it can be least. If they never differ, they are neighbouring occurrences of the least.
Rotation least_rotation(std::span<const Symbol> unit) {
  const auto size = static_cast<Index>(unit.size());
  const auto at = [&](Index i) { return unit[i < size ? i : i - size]; };
  Index first = 0, second = 1, matched = 0;
  while (second < size) {
    if (matched == size) return {first, second - first};
    const Symbol a = at(first + matched), b = at(second + matched);
    if (a == b) {
      ++matched;
      continue;
    }
    if (a < b) {
      second += matched + 1;
    } else {
      first = std::max(first + matched + 1, second);
      second = first + 1;
    }
    matched = 0;
  }
  return {first, size};
}

}  // namespace refrain::repeats
