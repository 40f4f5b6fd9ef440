#include "cmr.hpp"

#include <algorithm>
#include <limits>

#include "checks.hpp"

namespace refrain::repeats {
namespace {

// ShortestRRS of the 2008 report, which the 2010 paper calls CMR. The least RRS of a substring is a letter, a
// repetition of the least RRS of a prefix, or the least RRSs of two parts (Proposition 1).
// Invariant: rows are filled from the last up, and when `fill_row` reaches `middle`, least(begin, middle) is final.
// Cost: O(n³) time and O(n²) space.
class Cmr {
 public:
  Cmr(std::span<const Symbol> text, std::span<const double> weights, const MinimumOptions& options)
      : text_(text),
        options_(options),
        stride_(text.size() + 1),
        least_(stride_ * stride_, std::numeric_limits<double>::infinity()) {
    row(text.size())[text.size()] = 0;
    for (std::size_t begin = text.size(); begin-- > 0;) fill_row(begin, weights[begin]);
  }

  double least(std::size_t begin, std::size_t end) { return row(begin)[end]; }

  // A unit is at most half of its range, so the depth is logarithmic.
  void trace(std::size_t begin, std::size_t end, std::vector<Repetition>& repetitions) {
    while (begin < end) {
      const Repetition first = first_piece(begin, end);
      if (first.count > 1) {
        repetitions.push_back(first);
        trace(begin, begin + first.period, repetitions);
      }
      begin = first.end();
    }
  }

 private:
  double* row(std::size_t begin) { return least_.data() + begin * stride_; }

  // How many copies of the `period` letters at `begin` may be folded before `end`.
  [[nodiscard]] std::size_t copies(std::size_t begin, std::size_t period, std::size_t end) const {
    if (period > options_.width) return 1;
    std::size_t i = begin + period;
    while (i < end && text_[i] == text_[i - period]) ++i;
    return (i - begin) / period;
  }

  void fill_row(std::size_t begin, double weight) {
    const std::size_t size = text_.size();
    double* const from_begin = row(begin);
    from_begin[begin] = 0;
    from_begin[begin + 1] = weight;
    for (std::size_t middle = begin + 1; middle < size; ++middle) {
      const double prefix = from_begin[middle];
      const double* const from_middle = row(middle);
      for (std::size_t end = middle + 1; end <= size; ++end) {
        from_begin[end] = std::min(from_begin[end], prefix + from_middle[end]);
      }
      const std::size_t period = middle - begin;
      for (std::size_t count = copies(begin, period, size); count >= 2; --count) {
        double& repeated = from_begin[begin + count * period];
        repeated = std::min(repeated, prefix + options_.repeat_cost(count));
      }
    }
  }

  // The repetition that the least RRS of [begin, end) starts with, or one copy of one letter.
  Repetition first_piece(std::size_t begin, std::size_t end) {
    Repetition chosen{begin, 1, 1};
    double smallest = least(begin, begin + 1) + least(begin + 1, end);
    for (std::size_t period = (end - begin) / 2; period >= 1; --period) {
      for (std::size_t count = 2, most = copies(begin, period, end); count <= most; ++count) {
        const double size =
            least(begin, begin + period) + options_.repeat_cost(count) + least(begin + count * period, end);
        if (no_worse(size, smallest)) chosen = {begin, period, count};
        smallest = std::min(smallest, size);
      }
    }
    return chosen;
  }

  std::span<const Symbol> text_;
  const MinimumOptions& options_;
  std::size_t stride_;
  std::vector<double> least_;
};

}  // namespace

double cmr_steps(std::size_t length) {
  const auto n = static_cast<double>(length);
  return n * n * n / 6;
}

double solve_cmr(std::span<const Symbol> text, std::span<const double> weights, const MinimumOptions& options,
                 std::vector<Repetition>& repetitions) {
  Cmr table(text, weights, options);
  table.trace(0, text.size(), repetitions);
  return table.least(0, text.size());
}

}  // namespace refrain::repeats
