#include <refrain/repeats/minimum.hpp>

#include <algorithm>

#include "cmr.hpp"
#include "combiner.hpp"

namespace refrain::repeats {
namespace {

// Up to this period, a scan for each period is quicker than finding all runs.
constexpr std::size_t widest_scan = 32;

// A square that need not be primitive is charged for the memory that it holds. That is the only thing that bounds their
// number, which is quadratic in a long run.
constexpr double steps_per_stored_square = 100;

void check_options(const MinimumOptions& options) {
  const auto refuse = [](const char* why) { throw Error(Error::Kind::invalid_argument, why); };
  if (options.width == 0) refuse("the width must be at least 1");
  if (options.algorithm == Algorithm::cmr_c && !options.repeat_cost.is_constant()) {
    refuse("cmr-c needs a constant repeat cost; width-k takes a linear one, and cmr or auto any");
  }
  if (options.algorithm == Algorithm::width_k && !options.repeat_cost.is_linear()) {
    refuse("width-k needs a constant or linear repeat cost; cmr or auto takes any");
  }
}

}  // namespace

struct RrsSolver::State {
  explicit State(const MinimumOptions& given) : options(given), combiner(table, given.repeat_cost) {}

  void charge(double work, std::size_t length) {
    steps += work;
    if (steps <= static_cast<double>(options.max_steps)) return;
    const std::string letters = std::to_string(length) + " letters";
    const std::string limit =
        "more than the limit of " + number_text(static_cast<double>(options.max_steps)) + " steps";
    if (options.algorithm == Algorithm::cmr) {
      throw Error(Error::Kind::too_large,
                  letters + " are too many for cmr, which is cubic and would take " + limit +
                      "; use auto, or cmr-c (constant repeat cost) or width-k (linear repeat cost)");
    }
    throw Error(Error::Kind::too_large, "these " + letters +
                                            " hold so many long squares that an exact answer would take " + limit +
                                            "; use width-k with a smaller width");
  }

  // Lists the stretches whose squares may be in a minimum RRS, and returns the number of those squares.
  std::size_t list_stretches(std::span<const Symbol> text) {
    const std::size_t width = std::min(options.width, text.size() / 2);
    const bool primitive_only = options.repeat_cost.is_constant();
    std::size_t squares = 0;
    if (options.algorithm == Algorithm::cmr_c ||
        (options.algorithm == Algorithm::automatic && primitive_only && width > widest_scan)) {
      list_runs(text, width, stretches);
      for (const Stretch& run : stretches) squares += run.squares();
      return checked_length(squares);
    }
    stretches.clear();
    for (Index period = 1; period <= width; ++period) {
      const std::size_t known = stretches.size(), before = squares;
      scan_period(text, period, primitive_only, stretches);
      for (std::size_t i = known; i < stretches.size(); ++i) squares += stretches[i].squares();
      if (period > widest_scan) charge(steps_per_stored_square * static_cast<double>(squares - before), text.size());
    }
    return checked_length(squares);
  }

  double solve(std::span<const Symbol> text, std::span<const double> letter_weights) {
    steps = 0;
    repetitions.clear();
    weights.resize(checked_length(text.size()));
    double unfolded = 0;
    for (std::size_t i = 0; i < text.size(); ++i) unfolded += weights[i] = weight_of(text[i], letter_weights);
    if (options.algorithm == Algorithm::cmr) {
      charge(cmr_steps(text.size()), text.size());
      return solve_cmr(text, weights, options, repetitions);
    }
    const std::size_t squares = list_stretches(text);
    if (squares == 0) return unfolded;
    table.build(text, stretches, squares);
    charge(combiner.steps(stretches), text.size());
    return combiner.solve(weights, repetitions);
  }

  MinimumOptions options;
  double steps = 0;
  std::vector<double> weights;  // By position.
  std::vector<Stretch> stretches;
  SquareTable table;
  Combiner combiner;
  std::vector<Repetition> repetitions;
};

RrsSolver::RrsSolver(const MinimumOptions& options) : state_(std::make_unique<State>(options)) {
  check_options(options);
}

RrsSolver::RrsSolver(RrsSolver&&) noexcept = default;
RrsSolver& RrsSolver::operator=(RrsSolver&&) noexcept = default;
RrsSolver::~RrsSolver() = default;

RrsSolver::Solution RrsSolver::solve(std::span<const Symbol> text, std::span<const double> weights) {
  const double size = state_->solve(text, weights);
  return {size, state_->repetitions, static_cast<std::uint64_t>(state_->steps)};
}

Rrs minimum_rrs(std::span<const Symbol> text, std::span<const double> weights, const MinimumOptions& options) {
  RrsSolver solver(options);
  return {text, solver.solve(text, weights).repetitions};
}

}  // namespace refrain::repeats
