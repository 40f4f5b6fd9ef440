#include "checks.hpp"

#include <array>
#include <charconv>

namespace refrain::repeats {

std::string number_text(double value) {
  std::array<char, 32> digits{};
  return {digits.data(),
          std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 10).ptr};
}

void throw_too_long() {
  throw Error(Error::Kind::too_large, "more than " + std::to_string(max_length) + " letters or nodes");
}

void throw_over_budget(const std::string& why, std::uint64_t max_steps, const char* advice) {
  throw Error(Error::Kind::too_large,
              why + ": that would take more than " + number_text(static_cast<double>(max_steps)) + " steps; " + advice);
}

void throw_bad_weight(std::string_view what, double weight) {
  const char* rule = weight < 0 ? ", and weights cannot be negative" : ", and weights must be numbers up to 1e100";
  throw Error(Error::Kind::invalid_argument, std::string(what) + " is " + number_text(weight) + rule);
}

void throw_no_weight(Symbol letter) {
  throw Error(Error::Kind::invalid_argument, "no weight is given for symbol " + std::to_string(letter));
}

}  // namespace refrain::repeats
