#include "extended_factors.hpp"

#include <limits>

namespace refrain::repeats {

void ExtendedFactors::start_plain(Reach range) {
  begin_ = fresh_ = range.begin;
  end_ = range.end;
  spare_ = std::numeric_limits<double>::infinity();
  letters_.clear();
  surprises_.clear();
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
  spare_ = limit_;
  descend(branch);
}

bool ExtendedFactors::next() {
  for (; !forks_.empty(); forks_.pop_back()) {
    const auto [position, option, spare] = forks_.back();
    letters_.resize(position - begin_);
    surprises_.resize(position - begin_);
    spare_ = spare;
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
  if (option >= options.size() || options[option].surprise > spare_) return false;
  letters_.push_back(options[option].letter);
  surprises_.push_back(options[option].surprise);
  spare_ -= options[option].surprise;
  return true;
}

// Goes on with the likeliest letters.
void ExtendedFactors::descend(Index position) {
  for (; position < end_; ++position) {
    const double spare = spare_;
    if (!append(position, 0)) break;
    if (text_[position].size() > 1) forks_.push_back({position, 0, spare});
  }
}

}  // namespace refrain::repeats
