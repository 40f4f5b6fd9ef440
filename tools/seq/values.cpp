#include "values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace refrain::seq {

double read_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    throw std::invalid_argument("'" + std::string(text) + "' is not a number");
  }
  return value;
}

std::size_t read_count(std::string_view text) {
  const double value = read_number(text);
  if (value < 0) throw std::invalid_argument("it cannot be negative");
  if (value != std::floor(value) || value > 1e18) throw std::invalid_argument("expected a whole number up to 1e18");
  return static_cast<std::size_t>(value);
}

repeats::Algorithm read_algorithm(std::string_view text) {
  if (text == "auto") return repeats::Algorithm::automatic;
  if (text == "cmr") return repeats::Algorithm::cmr;
  if (text == "cmr-c") return repeats::Algorithm::cmr_c;
  if (text == "width-k") return repeats::Algorithm::width_k;
  throw std::invalid_argument("expected auto, cmr, cmr-c or width-k");
}

InputFormat read_input_format(std::string_view text) {
  if (text == "auto") return InputFormat::automatic;
  if (text == "lines") return InputFormat::lines;
  if (text == "fasta") return InputFormat::fasta;
  throw std::invalid_argument("expected auto, lines or fasta");
}

repeats::RepeatCost read_repeat_cost(std::string_view text) {
  const std::string_view numbers = text.substr(text.find(':') + 1);
  const std::size_t comma = numbers.find(',');
  if (text.starts_with("const:")) return repeats::RepeatCost::constant(read_number(numbers));
  if (text.starts_with("log:")) return repeats::RepeatCost::logarithmic(read_number(numbers));
  if (text.starts_with("linear:") && comma != std::string_view::npos) {
    return repeats::RepeatCost::linear(read_number(numbers.substr(0, comma)), read_number(numbers.substr(comma + 1)));
  }
  throw std::invalid_argument("expected const:C, linear:A,B or log:C");
}

void read_letter_costs(std::string_view text, bool any_name, std::vector<LetterCost>& costs) {
  for (std::size_t at = 0; at <= text.size();) {
    // A name's first character is always its own, so the letters ',' and '=' need no backslash.
    std::string name;
    for (; at < text.size() && (name.empty() || (text[at] != '=' && text[at] != ',')); ++at) {
      if (text[at] == '\\' && at + 1 < text.size()) ++at;
      name += text[at];
    }
    if (at == text.size() || text[at] != '=') throw std::invalid_argument("expected a list such as a=2,b=0.5");
    const std::size_t end = std::min(text.find(',', at), text.size());
    const double cost = read_number(text.substr(at + 1, end - at - 1));
    const auto refuse = [&](const char* why) { throw std::invalid_argument("'" + name + "' " + why); };
    if (cost < 0) refuse("has a negative weight");
    if (cost > 1e50) refuse("has a weight above 1e50");
    if (repeats::from_utf8(name).size() != 1 && !any_name) refuse("is not one letter");
    if (std::any_of(costs.begin(), costs.end(), [&](const LetterCost& other) { return other.name == name; })) {
      refuse("is given twice");
    }
    costs.push_back({name, cost});
    at = end + 1;
  }
}

}  // namespace refrain::seq
