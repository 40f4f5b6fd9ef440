#include <refrain/repeats/minimum.hpp>

#include <algorithm>

#include "blocks.hpp"
#include "cmr.hpp"
#include "combiner.hpp"

namespace refrain::repeats {
namespace {

// Up to this period, a scan for each period is quicker than finding all runs.
constexpr std::size_t widest_scan = 32;

// Squares that need not be primitive are quadratically many in a long run, so they are charged for their memory.
double storage_steps(std::span<const Stretch> stretches) {
  double squares = 0;
  for (const Stretch& stretch : stretches) squares += stretch.squares();
  return 100 * squares;
}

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

  void charge(double work) { check(steps += work); }

  void check(double work) const {
    if (work <= static_cast<double>(options.max_steps)) return;
    const std::string letters = std::to_string(length) + " letters ";
    if (options.algorithm == Algorithm::cmr) {
      throw_over_budget(letters + "are too many for cmr, which is cubic", options.max_steps,
                        "use auto, or cmr-c for a constant repeat cost, or width-k for a linear one");
    }
    throw_over_budget(letters + "hold too many long squares", options.max_steps,
                      options.repeat_cost.is_linear() ? "use width-k with a smaller width"
                                                      : "use a constant repeat cost, or width-k with a linear one");
  }

  // Lists the stretches whose squares may be in a minimum RRS, in order of period.
  void list_stretches(std::span<const Symbol> text) {
    const std::size_t width = std::min(options.width, text.size() / 2);
    const bool primitive_only = options.repeat_cost.is_constant();
    if (options.algorithm == Algorithm::cmr_c || (primitive_only && width > widest_scan)) {
      return list_runs(text, width, stretches);
    }
    stretches.clear();
    for (Index period = 1; period <= width; ++period) {
      const std::size_t known = stretches.size();
      scan_period(text, period, primitive_only, stretches);
      if (period > widest_scan) charge(storage_steps(std::span(stretches).subspan(known)));
    }
  }

  // Sets `weights`, and returns their sum.
  double weigh(std::span<const Symbol> text, std::span<const double> letter_weights) {
    weights.resize(text.size());
    double sum = 0;
    for (std::size_t i = 0; i < text.size(); ++i) sum += weights[i] = weight_of(text[i], letter_weights);
    return sum;
  }

  double solve_block(std::span<const Symbol> text, std::span<const double> letter_weights,
                     std::span<const Stretch> block_stretches) {
    const double unfolded = weigh(text, letter_weights);
    if (block_stretches.empty()) return unfolded;
    if (!options.repeat_cost.is_constant()) check(storage_steps(block_stretches));
    table.build(text, block_stretches);
    charge(combiner.plan(block_stretches));
    return combiner.solve(weights, repetitions);
  }

  double solve(std::span<const Symbol> text, std::span<const double> letter_weights) {
    length = checked_length(text.size());
    steps = 0;
    repetitions.clear();
    if (options.algorithm == Algorithm::cmr) {
      charge(cmr_steps(length));
      weigh(text, letter_weights);
      return solve_cmr(text, weights, options, repetitions);
    }
    list_stretches(text);
    cut_into_blocks(length, stretches, blocks);
    table.clear();
    double size = 0;
    std::span<const Stretch> pending = stretches;
    for (const auto [begin, end, stretch_count] : blocks) {
      const std::size_t known = repetitions.size();
      size += solve_block(text.subspan(begin, end - begin), letter_weights, pending.first(stretch_count));
      pending = pending.subspan(stretch_count);
      for (Repetition& repetition : std::span(repetitions).subspan(known)) repetition.begin += begin;
    }
    return size;
  }

  MinimumOptions options;
  Index length = 0;
  double steps = 0;
  std::vector<double> weights;  // By position in the block.
  std::vector<Stretch> stretches;
  std::vector<Block> blocks;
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
