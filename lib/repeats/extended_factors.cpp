#include "extended_factors.hpp"

#include <limits>

namespace refrain::repeats {

void ExtendedFactors::start_plain(Reach range) {
  begin_ = fresh_ = range.begin;
  end_ = range.end;
  ceiling_ = std::numeric_limits<double>::infinity();
  letters_.clear();
  sums_.assign(1, 0);
  forks_.clear();
  variants_.clear();
  descend(begin_);
}

void ExtendedFactors::start(Index branch, Reach reach) {
  Index begin = branch;
  while (begin > reach.begin && text_[begin - 1].size() == 1) --begin;
  start_plain({begin, branch});
  fresh_ = branch;
  end_ = reach.end;
  ceiling_ = sums_.back() + limit_;
  descend(branch);
}

bool ExtendedFactors::next() {
  for (; !forks_.empty(); forks_.pop_back()) {
    const auto [position, option] = forks_.back();
    letters_.resize(position - begin_);
    sums_.resize(position - begin_ + 1);
    if (option > 0) variants_.pop_back();
    if (!append(position, option + 1)) continue;
    ++forks_.back().option;
    variants_.push_back({position, letters_.back()});
    fresh_ = position;
    descend(position + 1);
    return true;
  }
  return false;
}

bool ExtendedFactors::append(Index position, Index option) {
  const auto options = text_[position];
  if (option >= options.size() || sums_.back() + options[option].surprise > ceiling_) return false;
  letters_.push_back(options[option].letter);
  sums_.push_back(sums_.back() + options[option].surprise);
  return true;
}

// Goes on with the likeliest letters.
void ExtendedFactors::descend(Index position) {
  for (; position < end_ && append(position, 0); ++position) {
    if (text_[position].size() > 1) forks_.push_back({position, 0});
  }
}

}  // namespace refrain::repeats
