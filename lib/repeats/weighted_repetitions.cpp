#include <refrain/repeats/labeller.hpp>
#include <refrain/repeats/weighted.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

#include "extended_factors.hpp"
#include "stretches.hpp"

namespace refrain::repeats {
namespace {

// Both problems of Barton, Iliopoulos and Pissis. Runs of the extended factors give every primitive square that meets
// the threshold. Each square links one copy of a unit to the next, and repetitions are read off those chains.
class WeightedSearch {
 public:
  WeightedSearch(const WeightedString& text, const WeightedOptions& options)
      : options_(options), text_(text, options.z), factors_(text_, text_.limit() * (options.valid_as_whole ? 1 : 2)) {
    const std::vector<Colour> colours = colour(text, options.z);
    for (Index i = 0; i < colours.size(); ++i) {
      next_black_.push_back(static_cast<Index>(black_.size()));
      if (colours[i] == Colour::black) black_.push_back(i);
    }
  }

  std::vector<WeightedRepetition> run() {
    const std::vector<Reach> reaches = find_reaches(text_);
    // A dry run is quick, and refuses an explosion before it is paid for.
    for_each_branching_factor(reaches, [&](Index branch) { charge(factor_steps(), branch); });
    for_each_branching_factor(reaches, [&](Index branch) { charge(steps_per_square * link_squares(branch), branch); });
    for (Index begin = 0, end = 0; begin < text_.size(); begin = ++end) {
      while (end < text_.size() && text_[end].size() == 1) ++end;
      if (end - begin < 2) continue;
      factors_.start_plain({begin, end});
      link_squares(end);
    }
    return read_chains();
  }

 private:
  // A valid occurrence of a unit. Its label's key is its start, its length, and its variants' positions and letters.
  struct Copy {
    double surprise;
    Symbol next = no_index;
    bool has_previous = false;
  };

  // A square is charged for the memory that it holds, more than for its time.
  static constexpr std::uint64_t steps_per_square = 2000;
  [[nodiscard]] std::uint64_t factor_steps() const { return 25 * (factors_.letters().size() + 2); }

  void charge(std::uint64_t steps, Index branch) {
    steps_ += steps;
    if (steps_ <= options_.max_steps) return;
    throw_over_budget("at z = " + number_text(options_.z) + " the uncertain letters up to position " +
                          std::to_string(branch) + " can be read in too many ways",
                      options_.max_steps, "use a smaller z, or cut out long uncertain stretches such as runs of N");
  }

  template <class Visit>
  void for_each_branching_factor(std::span<const Reach> reaches, Visit visit) {
    for (std::size_t b = 0; b < reaches.size(); ++b) {
      if (reaches[b].begin == reaches[b].end) continue;
      factors_.start(text_.branches()[b], reaches[b]);
      do {
        visit(text_.branches()[b]);
      } while (factors_.next());
    }
  }

  // Takes the squares of the current factor that start by `last_start` and are not in an earlier one. Returns how many.
  std::uint64_t link_squares(Index last_start) {
    list_runs(factors_.letters(), factors_.letters().size(), runs_);
    if (runs_.empty()) return 0;
    const std::span<const double> surprises = factors_.surprises();
    sums_.resize(surprises.size() + 1);
    std::inclusive_scan(surprises.begin(), surprises.end(), sums_.begin() + 1, std::plus<>(), 0.0L);
    const Index fresh_end = factors_.fresh() + 1;
    std::uint64_t linked = 0;
    for (const Stretch& run : runs_) {
      const Index period = run.period, begin = factors_.begin() + run.begin;
      const Index stop = std::min(begin + run.squares(), last_start + 1);
      for (Index i = std::max(begin + 2 * period, fresh_end) - 2 * period; i < stop; ++i) {
        const long double* const sum = &sums_[i - factors_.begin()];
        const auto first = static_cast<double>(sum[period] - sum[0]);
        const auto second = static_cast<double>(sum[2 * period] - sum[period]);
        if ((options_.valid_as_whole ? first + second : std::max(first, second)) > text_.limit()) continue;
        const Symbol from = copy_at(i, period, first), to = copy_at(i + period, period, second);
        copies_[from].next = to;
        copies_[to].has_previous = true;
        ++linked;
      }
    }
    return linked;
  }

  Symbol copy_at(Index begin, Index period, double surprise) {
    key_.assign({begin, period});
    for (const auto [position, letter] : factors_.variants()) {
      if (position >= begin && position < begin + period) key_.insert(key_.end(), {position, letter});
    }
    const Symbol copy = labels_.assign(key_);
    if (copy == copies_.size()) copies_.push_back({surprise});
    return copy;
  }

  [[nodiscard]] std::vector<WeightedRepetition> read_chains() const {
    std::vector<WeightedRepetition> found;
    found.reserve(
        std::count_if(copies_.begin(), copies_.end(), [](const Copy& copy) { return copy.next != no_index; }));
    for (Symbol head = 0; head < copies_.size(); ++head) {
      if (!copies_[head].has_previous) read_chain(head, found);
    }
    std::sort(found.begin(), found.end(), [](const WeightedRepetition& a, const WeightedRepetition& b) {
      if (a.begin != b.begin || a.period != b.period) return std::tie(a.begin, a.period) < std::tie(b.begin, b.period);
      return std::lexicographical_compare(a.black.begin(), a.black.end(), b.black.begin(), b.black.end(),
                                          [](const auto& x, const auto& y) { return x.letter < y.letter; });
    });
    return found;
  }

  // Slides a window along the chain. It runs to the end, or as far as the whole stays valid; two copies always do.
  void read_chain(Symbol head, std::vector<WeightedRepetition>& found) const {
    long double surprise = 0;
    std::size_t count = 0;
    for (Symbol first = head, after = head; copies_[first].next != no_index; first = copies_[first].next, --count) {
      for (; after != no_index; after = copies_[after].next, ++count) {
        if (options_.valid_as_whole && count >= 2 && surprise + copies_[after].surprise > text_.limit()) break;
        surprise += copies_[after].surprise;
      }
      found.push_back(describe(labels_.key(first), count));
      surprise -= copies_[first].surprise;
    }
  }

  [[nodiscard]] WeightedRepetition describe(std::span<const Symbol> key, std::size_t count) const {
    const Index begin = key[0], period = key[1];
    WeightedRepetition repetition{begin, period, count, {}};
    std::span<const Symbol> variants = key.subspan(2);
    for (std::size_t b = next_black_[begin]; b < black_.size() && black_[b] < begin + period; ++b) {
      const bool varies = !variants.empty() && variants[0] == black_[b];
      repetition.black.push_back({black_[b] - begin, varies ? variants[1] : text_[black_[b]][0].letter});
      if (varies) variants = variants.subspan(2);
    }
    return repetition;
  }

  const WeightedOptions& options_;
  FilteredString text_;
  ExtendedFactors factors_;
  std::vector<Index> black_;       // The black positions.
  std::vector<Index> next_black_;  // By position: how many of them come before it.
  std::uint64_t steps_ = 0;
  std::vector<Stretch> runs_;
  std::vector<long double> sums_;  // The surprise of each prefix of the factor. Doubles would drift on a long one.
  std::vector<Symbol> key_;
  Labeller labels_;
  std::vector<Copy> copies_;  // By label.
};

}  // namespace

std::vector<WeightedRepetition> find_repetitions(const WeightedString& text, const WeightedOptions& options) {
  return WeightedSearch(text, options).run();
}

}  // namespace refrain::repeats
