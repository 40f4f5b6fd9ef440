#pragma once

#include <cstddef>
#include <functional>

namespace refrain::repeats {

/// What it costs to write "h times" beside a unit, for h ≥ 2: the papers' repetition weight function.
/// A negative or infinite parameter is an `invalid_argument` Error.
class RepeatCost {
 public:
  /// 1, whatever the count.
  RepeatCost() = default;
  /// `cost`, whatever the count.
  [[nodiscard]] static RepeatCost constant(double cost) { return linear(0, cost); }
  /// slope · h + base.
  [[nodiscard]] static RepeatCost linear(double slope, double base);
  /// log2(h) + base.
  [[nodiscard]] static RepeatCost logarithmic(double base);
  /// Any pure function. Its values are checked as they are used.
  [[nodiscard]] static RepeatCost custom(std::function<double(std::size_t count)> cost);

  [[nodiscard]] double operator()(std::size_t count) const;
  [[nodiscard]] bool is_linear() const { return !function_; }
  [[nodiscard]] bool is_constant() const { return is_linear() && slope_ == 0; }
  /// What one more copy adds to a linear cost.
  [[nodiscard]] double slope() const { return slope_; }

 private:
  double slope_ = 0, base_ = 1;
  std::function<double(std::size_t)> function_;
};

}  // namespace refrain::repeats
