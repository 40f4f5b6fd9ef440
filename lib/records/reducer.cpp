#include "reducer.hpp"

#include <refrain/core/error.hpp>

namespace refrain::records {

using repeats::Symbol;

repeats::MinimumOptions minimum_options(const Options& options) {
  if (options.width == 0) throw Error(ErrorKind::bad_option, "the width must be at least 1");
  return {.width = options.width, .max_steps = options.limits.work};
}

void translate(const repeats::Error& error, const Options& options) {
  if (error.kind() != repeats::Error::Kind::too_large) throw Error(ErrorKind::bad_option, error.what());
  throw Error(ErrorKind::too_much_work, "too much work while reducing the tree: the limit is " +
                                            std::to_string(options.limits.work) +
                                            " steps; a smaller width takes fewer");
}

Reducer::Reducer(const reading::PageView& view, const Shapes& shapes, const Options& options)
    : shapes_(&shapes),
      options_(&options),
      assigner_(view, shapes, options.exact),
      solver_(minimum_options(options)),
      budget_(options.limits, "reducing the tree") {}

const Reduced& Reducer::reduce(std::span<Item> items) {
  text_.clear();
  for (const Item& item : items) text_.push_back(item.shape);
  const Symbol sequence = sequences_.assign(text_);
  if (sequence == solved_.size()) solve(items, solved_.emplace_back());
  const Reduced& reduced = solved_[sequence];
  for (std::size_t i = 0; i < reduced.letters.size(); ++i) items[i].letter = reduced.letters[i];
  return reduced;
}

void Reducer::solve(std::span<Item> items, Reduced& reduced) {
  reduced.alphabet = assigner_.assign(items);
  if (reduced.alphabet == items.size()) return;

  counts_.assign(reduced.alphabet, 0);
  weights_.assign(reduced.alphabet, 0);
  reduced.letters.reserve(items.size());
  for (const Item& item : items) {
    reduced.letters.push_back(item.letter);
    ++counts_[item.letter];
    weights_[item.letter] += (*shapes_)[item.shape].nodes;
  }
  for (std::size_t letter = 0; letter < weights_.size(); ++letter) weights_[letter] /= counts_[letter];
  add_units(reduced.letters, {}, reduced);
  if (options_->exact || reduced.alphabet == 1) return;

  // A part that repeats within records hides their unit (hpp hp hppp), and so does an intruder (ab x ab y ab). Both go
  // when each run is cut to one letter and the letters that occur once are left out.
  text_.clear();
  origins_.clear();
  bool runs_kept = false;
  for (std::uint32_t i = 0; i < items.size(); ++i) {
    const Symbol letter = items[i].letter;
    if (counts_[letter] == 1) continue;
    const bool continues = !text_.empty() && text_.back() == letter;
    if (continues && (items[i - 1].letter == letter || runs_kept)) continue;
    runs_kept = continues;
    text_.push_back(letter);
    origins_.push_back(i);
  }
  if (text_.size() > 1 && text_.size() < items.size()) add_units(text_, origins_, reduced);
}

void Reducer::add_units(std::span<const Symbol> text, std::span<const std::uint32_t> origins, Reduced& reduced) {
  try {
    const auto solution = solver_.solve(text, weights_);
    budget_.spend(solution.steps);
    for (const auto& [begin, period, count] : solution.repetitions) {
      const auto unit = text.subspan(begin, period);
      reduced.units.push_back({.letters = {unit.begin(), unit.end()},
                               .first_item = origins.empty() ? begin : origins[begin],
                               .copies = count,
                               .contiguous = origins.empty()});
    }
  } catch (const repeats::Error& error) {
    translate(error, *options_);
  }
}

}  // namespace refrain::records
