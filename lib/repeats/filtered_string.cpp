#include "filtered_string.hpp"

#include <algorithm>
#include <cmath>

namespace refrain::repeats {
namespace {

// A product that equals the threshold must not be lost to rounding.
constexpr double threshold_slack = 1e-9;

// Most branches lie in no long square whichever letters are chosen, and finding that out is far cheaper than choosing.
// For each period, this finds the stretches in which letters that far apart could be equal, as `scan_period` does.
class ReachFinder {
 public:
  explicit ReachFinder(const FilteredString& text) : text_(text), places_(text.size()) {
    for (const Index branch : text.branches()) reaches_.push_back({branch, branch});
    for (Index i = 0; i < text.size(); ++i) {
      for (const auto& option : text[i]) places_[i].letters |= 1U << option.letter % 32;
    }
    measure_factors();
  }

  // A long stretch is seen again at every multiple of its period. If that gets dear, no branch is given a bound.
  std::vector<Reach> find() {
    const std::uint64_t allowance = 1'000'000 + 100 * std::uint64_t{text_.size()};
    for (Index period = 1; period <= std::min(longest_, text_.size() / 2); ++period) {
      scan(period);
      if (compared_ > allowance) return {reaches_.size(), Reach{0, text_.size()}};
    }
    return std::move(reaches_);
  }

 private:
  struct Place {
    std::uint32_t letters = 0;  // A bit for each option. Letters that share a bit only loosen the bound.
    Index longest = 0;          // No valid factor through this place is longer.
  };

  // A valid factor through a place lies between the earliest start and the latest end that the likeliest letters allow.
  void measure_factors() {
    long double surprise = 0;
    for (Index begin = 0, end = 0; begin < text_.size(); ++begin) {
      for (; end < text_.size() && !text_[end].empty() && surprise + text_[end][0].surprise <= text_.limit(); ++end) {
        surprise += text_[end][0].surprise;
        places_[end].longest = end - begin;
      }
      if (end == begin) {
        ++end;
        continue;
      }
      places_[begin].longest += end - begin;
      longest_ = std::max(longest_, end - begin);
      surprise -= text_[begin][0].surprise;
    }
  }

  void scan(Index period) {
    const auto could_match = [&](Index i) {
      const Place &a = places_[i], &b = places_[i + period];
      return (a.letters & b.letters) != 0 && std::min(a.longest, b.longest) >= period;
    };
    const Index stop = text_.size() - period;
    for (Index probe = period - 1; probe < stop; probe += period) {
      if (!could_match(probe)) continue;
      Index begin = probe;
      while (begin > 0 && could_match(begin - 1)) --begin;
      while (probe < stop && could_match(probe)) ++probe;
      compared_ += probe - begin;
      if (probe - begin >= period) widen(begin, probe + period, period);
    }
  }

  void widen(Index begin, Index end, Index period) {
    const auto branches = text_.branches();
    for (auto at = std::lower_bound(branches.begin(), branches.end(), begin); at != branches.end() && *at < end; ++at) {
      Reach& reach = reaches_[at - branches.begin()];
      reach.begin = std::min(reach.begin, *at - std::min(*at - begin, 2 * period - 1));
      reach.end = std::max(reach.end, std::min(end, *at + 2 * period));
    }
  }

  const FilteredString& text_;
  std::vector<Place> places_;
  std::vector<Reach> reaches_;
  Index longest_ = 0;
  std::uint64_t compared_ = 0;
};

double checked_z(double z) {
  if (z >= 1 && std::isfinite(z)) return z;
  throw Error(Error::Kind::invalid_argument,
              "z is " + number_text(z) + ", and must be a number from 1 up: the least probability is 1/z");
}

}  // namespace

FilteredString::FilteredString(const WeightedString& text, double z)
    : limit_(std::log(checked_z(z)) + threshold_slack) {
  options_.reserve(text.size());
  first_.reserve(text.size() + 1);
  for (Index i = 0; i < text.size(); ++i) {
    for (const auto [letter, probability] : text[i]) {
      const double surprise = probability >= 1 ? 0 : -std::log(probability);
      if (surprise <= limit_) options_.push_back({letter, surprise});
    }
    first_.push_back(static_cast<Index>(options_.size()));
    if ((*this)[i].size() > 1) branches_.push_back(i);
  }
}

std::vector<Reach> find_reaches(const FilteredString& text) {
  return text.branches().empty() ? std::vector<Reach>() : ReachFinder(text).find();
}

std::vector<Colour> colour(const WeightedString& text, double z) {
  const double threshold = (1 - 2 * threshold_slack) / checked_z(z);
  std::vector<Colour> colours(text.size(), Colour::white);
  for (std::size_t i = 0; i < text.size(); ++i) {
    double others = 0;
    for (const WeightedLetter& other : text[i].subspan(1)) others += other.probability;
    if (others > 0) colours[i] = z >= 2 * (1 - threshold_slack) && others >= threshold ? Colour::black : Colour::grey;
  }
  return colours;
}

}  // namespace refrain::repeats
