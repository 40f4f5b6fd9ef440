#include <refrain/repeats/approximate.hpp>

#include <algorithm>

#include "checks.hpp"

namespace refrain::repeats {

// Waits for the first letter to come again, takes all before it as a unit, and matches copies of that until one fails.
class PrefixMatcher {
 public:
  using State = PeriodicPrefix::State;

  // Takes in text[position].
  static void step(State& state, const Symbol* text, Index position, const Tolerance& tolerance) {
    if (state.period != 0 && !matches(state, text, text[position], tolerance.shift) &&
        ++state.mismatches > tolerance.mismatch * state.period + 1e-9) {  // 0.29 * 100 is just under 29.
      state.period = 0;
    }
    if (state.period == 0) {
      if (position == 0 || text[position] != text[0]) return;
      state.period = position;
      state.offset = state.mismatches = 0;
    }
    if (++state.offset < state.period) return;
    state = {.period = state.period, .found_period = state.period, .found_end = position + 1};
  }

  static Repetition found(const State& state, std::size_t begin) {
    return {begin, state.found_period, state.found_period == 0 ? 0 : state.found_end / state.found_period};
  }

 private:
  static bool matches(const State& state, const Symbol* unit, Symbol letter, std::size_t shift) {
    if (shift == 0) return unit[state.offset] == letter;
    const Symbol* last = unit + std::min<std::size_t>(state.period, state.offset + shift + 1);
    return std::find(unit + state.offset - std::min<std::size_t>(state.offset, shift), last, letter) != last;
  }
};

namespace {

Tolerance checked_tolerance(Tolerance tolerance) {
  if (tolerance.shift > 1000) {
    throw Error(Error::Kind::invalid_argument,
                "the shift is " + std::to_string(tolerance.shift) + ", and must be at most 1000");
  }
  if (!(tolerance.mismatch >= 0 && tolerance.mismatch <= 1)) {
    throw Error(Error::Kind::invalid_argument,
                "the mismatch share is " + number_text(tolerance.mismatch) + ", and must be from 0 to 1");
  }
  return tolerance;
}

// As published, each search for a periodic prefix reads all that is left, which is quadratic on `aabbccdd…`. So the
// searches share an allowance that ordinary input stays within. Past it, a search that has found a prefix reads only a
// fixed multiple of its length, which the prefix pays for.
class Divider {
 public:
  Divider(std::span<const Symbol> text, Tolerance tolerance)
      : text_(text.data()), tolerance_(tolerance), allowance_(100'000'000 + 128 * std::uint64_t{text.size()}) {}

  // Each recursive call has at most half of the range, so the depth is logarithmic.
  void divide(std::size_t begin, std::size_t end, std::vector<Repetition>& repeats) {
    while (end - begin >= 2) {
      const Repetition prefix = periodic_prefix(begin, end);
      if (prefix.count == 0) {
        const std::size_t middle = begin + (end - begin) / 2;
        divide(begin, middle, repeats);
        begin = middle;
      } else {
        repeats.push_back(prefix);
        divide(begin, begin + prefix.period, repeats);
        begin = prefix.end();
      }
    }
  }

 private:
  Repetition periodic_prefix(std::size_t begin, std::size_t end) {
    const bool thrifty = read_ > allowance_;
    PrefixMatcher::State state;
    Index i = 0;
    for (; begin + i < end && !(thrifty && state.found_end != 0 && i / 32 > state.found_end); ++i) {
      PrefixMatcher::step(state, text_ + begin, i, tolerance_);
    }
    read_ += i;
    return PrefixMatcher::found(state, begin);
  }

  const Symbol* text_;
  Tolerance tolerance_;
  std::uint64_t allowance_, read_ = 0;
};

}  // namespace

PeriodicPrefix::PeriodicPrefix(Tolerance tolerance) : tolerance_(checked_tolerance(tolerance)) {}

void PeriodicPrefix::push_back(Symbol letter) {
  const Index position = checked_length(text_.size());
  State state = states_.empty() ? State{} : states_.back();
  text_.push_back(letter);
  PrefixMatcher::step(state, text_.data(), position, tolerance_);
  states_.push_back(state);
}

void PeriodicPrefix::pop_back() {
  if (states_.empty()) return;
  text_.pop_back();
  states_.pop_back();
}

Repetition PeriodicPrefix::longest() const {
  return PrefixMatcher::found(states_.empty() ? State{} : states_.back(), 0);
}

Compression compress(std::span<const Symbol> text, Tolerance tolerance) {
  Compression result;
  Divider(text, checked_tolerance(tolerance)).divide(0, checked_length(text.size()), result.repeats);
  // Make the copies exact, inner repeats first.
  std::vector<Symbol> smooth(text.begin(), text.end());
  for (std::size_t r = result.repeats.size(); r-- > 0;) {
    const Repetition& repeat = result.repeats[r];
    for (std::size_t i = repeat.begin + repeat.period; i < repeat.end(); ++i) smooth[i] = smooth[i - repeat.period];
  }
  result.rrs = Rrs(smooth, result.repeats);
  return result;
}

}  // namespace refrain::repeats
