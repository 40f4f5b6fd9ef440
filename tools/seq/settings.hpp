#pragma once

#include <refrain/repeats.hpp>

#include <optional>

namespace refrain::seq {

enum class Command { mrrs, tree, expand, runs, squares, root, approx, weighted };
enum class InputFormat { automatic, lines, fasta };

/// One item of --letter-cost.
struct LetterCost {
  std::string name;
  double cost;
};

/// What the command line asks for.
struct Settings {
  Command command = Command::mrrs;
  std::vector<std::string> files;
  InputFormat input = InputFormat::automatic;
  bool json = false;
  std::uint64_t max_steps = repeats::default_max_steps;

  std::vector<LetterCost> letter_costs;
  repeats::MinimumOptions minimum;
  bool expand_trees = false;
  repeats::Tolerance tolerance;
  repeats::WeightedOptions weighted;
  bool iupac = false;
};

/// Returns nothing if it has printed the help or the version. Throws std::exception with a message for the user.
[[nodiscard]] std::optional<Settings> read_command_line(const std::vector<std::string>& arguments);

}  // namespace refrain::seq
