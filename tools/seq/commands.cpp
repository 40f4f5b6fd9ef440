#include "commands.hpp"

namespace refrain::seq {
namespace {

using repeats::Symbol;

// Weights by code point. A FASTA record is in upper case, so there a letter's cost applies to its capital, unless that
// has one of its own.
std::vector<double> letter_weights(const std::vector<LetterCost>& costs, bool for_fasta) {
  if (costs.empty()) return {};
  std::vector<double> weights(0x110000, 1);
  if (for_fasta) {
    for (const auto& [name, cost] : costs) weights[repeats::from_utf8(fasta_case(name))[0]] = cost;
  }
  for (const auto& [name, cost] : costs) weights[repeats::from_utf8(name)[0]] = cost;
  return weights;
}

Handler mrrs_handler(const Settings& settings) {
  return [solver = std::make_shared<repeats::RrsSolver>(settings.minimum),
          for_lines = letter_weights(settings.letter_costs, false),
          for_fasta = letter_weights(settings.letter_costs, true)](const Sequence& sequence, Output& out) {
    const std::vector<Symbol> text = repeats::from_utf8(sequence.text);
    const auto solution = solver->solve(text, sequence.is_fasta ? for_fasta : for_lines);
    const std::string rrs = repeats::Rrs(text, solution.repetitions).to_string();
    out.number("size", solution.size);
    out.text("rrs", rrs);
  };
}

void write_tree(const Settings& settings, const Sequence& sequence, Output& out) {
  std::vector<std::string> names;
  std::vector<double> weights;
  for (const auto& [name, cost] : settings.letter_costs) {
    names.push_back(name);
    weights.push_back(cost);
  }
  const auto tree = repeats::Tree::parse(sequence.text, names);
  weights.resize(names.size(), 1);
  const auto rrt = repeats::minimum_rrt(tree, weights, settings.minimum);
  out.number("size", rrt.size(weights, settings.minimum.repeat_cost));
  out.text("rrt", rrt.to_string(names));
}

void write_expansion(const Settings& settings, const Sequence& sequence, Output& out) {
  const std::size_t limit = settings.max_steps / 100;  // For memory's sake.
  if (settings.expand_trees) {
    std::vector<std::string> names;
    const auto rrt = repeats::Rrt::parse(sequence.text, names);
    out.text("tree", rrt.expand(limit).to_string(names));
  } else {
    // Not escaped, so that mrrs and expand give back the very bytes.
    out.text("text", repeats::to_utf8(repeats::Rrs::parse(sequence.text).expand(limit)));
  }
}

void write_runs(const Settings&, const Sequence& sequence, Output& out) {
  const std::vector<Symbol> text = repeats::from_utf8(sequence.text);
  out.rows("runs", "start\tend\tperiod\tunit", repeats::find_runs(text), [&](const repeats::Run& run) {
    out.count("start", run.begin);
    out.count("end", run.end);
    out.count("period", run.period);
    if (!out.is_json()) out.letters("unit", std::span(text).subspan(run.begin, run.period));
  });
}

template <class Repetition>
void write_extent(const Repetition& repetition, Output& out) {
  out.count("start", repetition.begin);
  out.count("end", repetition.begin + repetition.period * repetition.count);
  out.count("period", repetition.period);
}

void write_squares(const Settings&, const Sequence& sequence, Output& out) {
  out.rows("squares", "start\tend\tperiod", repeats::find_primitive_squares(repeats::from_utf8(sequence.text)),
           [&](const repeats::Repetition& square) { write_extent(square, out); });
}

void write_root(const Settings&, const Sequence& sequence, Output& out) {
  const std::vector<Symbol> text = repeats::from_utf8(sequence.text);
  const repeats::Repetition root = repeats::find_root(text);
  out.letters("root", std::span(text).first(root.period));
  out.count("count", root.count);
}

void write_approx(const Settings& settings, const Sequence& sequence, Output& out) {
  const std::vector<Symbol> text = repeats::from_utf8(sequence.text);
  const repeats::Compression compression = repeats::compress(text, settings.tolerance);
  const auto unit = [&](const repeats::Repetition& repeat) {
    return std::span(text).subspan(repeat.begin, repeat.period);
  };
  out.text("compressed", compression.rrs.to_string());
  if (out.is_json()) {
    return out.rows("repeats", "", compression.repeats, [&](const repeats::Repetition& repeat) {
      write_extent(repeat, out);
      out.count("count", repeat.count);
      out.letters("unit", unit(repeat));
    });
  }
  for (const repeats::Repetition& repeat : compression.repeats) {
    out.raw("\n  " + std::to_string(repeat.begin) + '-' + std::to_string(repeat.end()) + ": " +
            std::to_string(repeat.count) + " copies of " + escaped(unit(repeat)));
  }
}

void write_weighted(const Settings& settings, const Sequence& sequence, Output& out) {
  const auto text = settings.iupac ? repeats::WeightedString::from_iupac(sequence.text)
                                   : repeats::WeightedString::parse(sequence.text);
  out.rows("repetitions", "start\tend\tperiod\tcopies\tunit\tblack", repeats::find_repetitions(text, settings.weighted),
           [&](const repeats::WeightedRepetition& repetition) {
             write_extent(repetition, out);
             out.count("exponent", repetition.count);
             out.letters("unit", repetition.unit(text));
             out.choices("black", repetition.black);
           });
}

}  // namespace

Handler make_handler(const Settings& settings) {
  const auto checked = [&](auto write) -> Handler {
    // The engine judges its own options. Asking it now gives one message, not one for each sequence.
    Output discarded(false);
    write(settings, Sequence(), discarded);
    return [write, &settings](const Sequence& sequence, Output& out) { write(settings, sequence, out); };
  };
  switch (settings.command) {
    case Command::mrrs: return mrrs_handler(settings);
    case Command::tree: return checked(write_tree);
    case Command::expand: return checked(write_expansion);
    case Command::runs: return checked(write_runs);
    case Command::squares: return checked(write_squares);
    case Command::root: return checked(write_root);
    case Command::approx: return checked(write_approx);
    case Command::weighted: break;
  }
  return checked(write_weighted);
}

}  // namespace refrain::seq
