#pragma once

#include <refrain/repeats/error.hpp>
#include <refrain/repeats/symbol.hpp>

namespace refrain::repeats {

/// A position or a count. `max_length` leaves room to add two.
using Index = std::uint32_t;
inline constexpr Index no_index = ~Index{0};

/// A number as a message shows it.
[[nodiscard]] std::string number_text(double value);

[[noreturn]] void throw_too_long();
[[noreturn]] void throw_over_budget(const std::string& why, std::uint64_t max_steps, const char* advice);
[[noreturn]] void throw_bad_weight(std::string_view what, double weight);
[[noreturn]] void throw_no_weight(Symbol letter);

inline Index checked_length(std::size_t length) {
  if (length > max_length) throw_too_long();
  return static_cast<Index>(length);
}

/// Refuses negative weights, NaN, and weights whose sums could overflow.
inline double checked_weight(std::string_view what, double weight) {
  if (!(weight >= 0 && weight <= 1e100)) throw_bad_weight(what, weight);
  return weight;
}

inline double weight_of(Symbol letter, std::span<const double> weights) {
  if (weights.empty()) return 1;
  if (letter >= weights.size()) throw_no_weight(letter);
  return checked_weight("a letter's weight", weights[letter]);
}

/// Whether size `a` is no greater than size `b`, but for the rounding of sums that were taken in different orders.
inline bool no_worse(double a, double b) { return a <= b * (1 + 1e-14); }

}  // namespace refrain::repeats
