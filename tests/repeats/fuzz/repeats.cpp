// Feeds the notations any text, and holds the algorithms to each other on whatever they accept.

#include <refrain/repeats.hpp>

#include <cstdlib>

namespace {

using namespace refrain::repeats;

void require(bool holds) {
  if (!holds) std::abort();
}

void check_rrs(std::string_view input) {
  const Rrs rrs = Rrs::parse(input);
  require(Rrs::parse(rrs.to_string()) == rrs);
  const std::vector<Symbol> text = rrs.expand(120);
  const MinimumOptions linear{.repeat_cost = RepeatCost::linear(0.5, 1), .width = 1 + input.size()};
  for (MinimumOptions options : {MinimumOptions{}, linear}) {
    const Rrs least = minimum_rrs(text, {}, options);
    options.algorithm = Algorithm::cmr;
    require(least.expand() == text && least == minimum_rrs(text, {}, options));
  }
  require(minimum_rrs(text).size() <= rrs.size() && compress(text).rrs.expand() == text);
  require(compress(text, {1, 0.25}).rrs.expand().size() == text.size());
}

void check_rrt(std::string_view input) {
  std::vector<std::string> names;
  const Rrt rrt = Rrt::parse(input, names);
  require(Rrt::parse(rrt.to_string(names), names) == rrt);
  const Tree tree = rrt.expand(500);
  const Rrt least = minimum_rrt(tree);
  require(least.expand() == tree && least.size() <= rrt.size() && Tree::parse(tree.to_string(names), names) == tree);
}

void check_weighted(const WeightedString& text) {
  const auto each = find_repetitions(text, {.z = 8, .max_steps = 1'000'000});
  const auto whole = find_repetitions(text, {.z = 8, .valid_as_whole = true, .max_steps = 1'000'000});
  require(whole.size() <= each.size());
  for (const auto& found : each) require(found.begin + found.unit(text).size() * found.count <= text.size());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string_view input(reinterpret_cast<const char*>(data) + 1, size - 1);
  try {
    switch (data[0] % 4) {
      case 0: check_rrs(input); break;
      case 1: check_rrt(input); break;
      case 2: check_weighted(WeightedString::parse(input)); break;
      default: check_weighted(WeightedString::from_iupac(input));
    }
  } catch (const Error& error) {
    require(error.kind() != Error::Kind::invalid_argument);
  }
  return 0;
}
