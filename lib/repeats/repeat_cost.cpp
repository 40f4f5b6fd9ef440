#include <refrain/repeats/repeat_cost.hpp>

#include <cmath>

#include "checks.hpp"

namespace refrain::repeats {

RepeatCost RepeatCost::linear(double slope, double base) {
  RepeatCost cost;
  cost.slope_ = checked_weight("the repeat cost's slope", slope);
  cost.base_ = checked_weight("the repeat cost's constant", base);
  return cost;
}

RepeatCost RepeatCost::logarithmic(double base) {
  checked_weight("the repeat cost's constant", base);
  return custom([base](std::size_t count) { return std::log2(static_cast<double>(count)) + base; });
}

RepeatCost RepeatCost::custom(std::function<double(std::size_t)> cost) {
  if (!cost) throw Error(Error::Kind::invalid_argument, "the repeat cost is an empty function");
  RepeatCost result;
  result.function_ = std::move(cost);
  return result;
}

double RepeatCost::operator()(std::size_t count) const {
  if (is_linear()) return slope_ * static_cast<double>(count) + base_;
  return checked_weight("a repeat cost", function_(count));
}

}  // namespace refrain::repeats
