#include "settings.hpp"

#include <boost/program_options.hpp>

#include <iomanip>
#include <iostream>

#include "manual.hpp"
#include "values.hpp"

namespace refrain::seq {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_columns = 100;

// Declares options, each with the code that takes its value.
class OptionGroup {
 public:
  explicit OptionGroup(const char* title) : options_(title, help_columns) {}

  OptionGroup& flag(const char* name, bool& target, const char* help) {
    options_.add_options()(name, po::bool_switch(&target), help);
    return *this;
  }

  OptionGroup& value(const char* name, const char* value_name, const char* help,
                     const std::function<void(const std::string&)>& take) {
    const auto take_each = [name, take](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) {
        try {
          take(text);
        } catch (const std::exception& error) {
          throw std::invalid_argument("--" + std::string(name) + " " + text + ": " + error.what());
        }
      }
    };
    options_.add_options()(name, po::value<std::vector<std::string>>()->value_name(value_name)->notifier(take_each),
                           help);
    return *this;
  }

  [[nodiscard]] const po::options_description& options() const { return options_; }

 private:
  po::options_description options_;
};

po::options_description minimum_options(Settings& s) {
  return OptionGroup("Options of mrrs and tree")
      .value("algorithm", "NAME",
             "auto (default): the fastest that is exact; cmr: any repeat cost, cubic; cmr-c: a constant cost; "
             "width-k: a constant or linear cost",
             [&s](const auto& text) { s.minimum.algorithm = read_algorithm(text); })
      .value("width", "K", "units of at most K letters or siblings, or full (default)",
             [&s](const auto& text) { s.minimum.width = text == "full" ? repeats::full_width : read_count(text); })
      .value("letter-cost", "LIST", "weights of letters or labels, as a=2,b=0.5; others weigh 1",
             [&s](const auto& text) { read_letter_costs(text, s.command == Command::tree, s.letter_costs); })
      .value("repeat-cost", "COST",
             "the weight of h copies: const:C, linear:A,B for A*h+B, or log:C for log2(h)+C (default const:1)",
             [&s](const auto& text) { s.minimum.repeat_cost = read_repeat_cost(text); })
      .options();
}

po::options_description expand_options(Settings& s) {
  return OptionGroup("Options of expand").flag("tree", s.expand_trees, "lines are RRTs, not RRSs").options();
}

po::options_description approx_options(Settings& s) {
  return OptionGroup("Options of approx")
      .value("shift", "R", "a letter matches if the unit has it within R places (default 0)",
             [&s](const auto& text) { s.tolerance.shift = read_count(text); })
      .value("mismatch", "ALPHA", "the share of each copy that may fail to match, 0 to 1 (default 0)",
             [&s](const auto& text) { s.tolerance.mismatch = read_number(text); })
      .options();
}

po::options_description weighted_options(Settings& s) {
  return OptionGroup("Options of weighted")
      .value("z", "Z", "each copy must have a probability of at least 1/Z (default 4)",
             [&s](const auto& text) { s.weighted.z = read_number(text); })
      .flag("valid", s.weighted.valid_as_whole, "the whole repetition must, not only each copy")
      .flag("iupac", s.iupac, "letters are IUPAC nucleotide codes, such as R for A or G")
      .options();
}

po::options_description common_options(Settings& s, bool& help) {
  return OptionGroup("Options of all commands")
      .flag("json", s.json, "print one JSON object a sequence")
      .value("input", "FORMAT", "lines, fasta, or auto (default): FASTA if it starts with >",
             [&s](const auto& text) { s.input = read_input_format(text); })
      .value("max-steps", "N", "refuse a sequence that needs more work (default 1e10, about 20 s)",
             [&s](const auto& text) { s.max_steps = read_count(text); })
      .flag("help,h", help, "show this help")
      .options();
}

po::options_description command_options(Settings& settings, bool& help) {
  po::options_description all(help_columns);
  if (settings.command == Command::mrrs || settings.command == Command::tree) all.add(minimum_options(settings));
  if (settings.command == Command::expand) all.add(expand_options(settings));
  if (settings.command == Command::approx) all.add(approx_options(settings));
  if (settings.command == Command::weighted) all.add(weighted_options(settings));
  all.add(common_options(settings, help));
  return all;
}

void print_overview() {
  std::cout << "Usage: refrain-seq COMMAND [OPTIONS] [FILE...]\n\nFinds repetition in strings and trees.\n"
            << input_manual;
  std::string_view group;
  for (const CommandManual& manual : command_manuals) {
    if (std::exchange(group, manual.group) != manual.group) std::cout << '\n' << group << ":\n";
    std::cout << "  " << std::left << std::setw(10) << manual.name << manual.summary << '\n';
  }
  Settings unused;
  bool help = false;
  po::options_description all(help_columns);
  all.add(minimum_options(unused)).add(expand_options(unused)).add(approx_options(unused));
  all.add(weighted_options(unused)).add(common_options(unused, help));
  std::cout << all << "\nExamples:\n";
  for (const CommandManual& manual : command_manuals) std::cout << manual.examples;
  std::cout << "\nSee also: refrain-seq COMMAND --help, refrain-seq --version, man refrain-seq\n";
}

const CommandManual& find_command(const std::string& name) {
  std::string names;
  for (const CommandManual& manual : command_manuals) {
    if (manual.name == name) return manual;
    names += (names.empty() ? "" : ", ") + std::string(manual.name);
  }
  const std::string problem =
      name.empty() || name[0] == '-' ? "a command must come first" : "'" + name + "' is no command";
  throw std::invalid_argument(problem + "; choose one of " + names + ", or see refrain-seq --help");
}

po::variables_map parse_arguments(const std::vector<std::string>& arguments, const po::options_description& options,
                                  std::vector<std::string>& files) {
  namespace style = po::command_line_style;
  po::variables_map values;
  try {
    const auto parsed = po::command_line_parser(std::vector(arguments.begin() + 1, arguments.end()))
                            .options(options)
                            .style(style::default_style & ~style::allow_guessing)
                            .run();
    files = po::collect_unrecognized(parsed.options, po::include_positional);
    po::store(parsed, values);
  } catch (const po::error& error) {
    throw std::invalid_argument(std::string(error.what()) + "; see refrain-seq " + arguments[0] + " --help");
  }
  return values;
}

}  // namespace

std::optional<Settings> read_command_line(const std::vector<std::string>& arguments) {
  const std::string first = arguments.empty() ? "" : arguments[0];
  if (first == "--help" || first == "-h" || first == "help") {
    print_overview();
    return std::nullopt;
  }
  if (first == "--version") {
    std::cout << "refrain-seq " REFRAIN_VERSION "\n";
    return std::nullopt;
  }
  const CommandManual& manual = find_command(first);
  Settings settings{.command = manual.command};
  bool help = false;
  const po::options_description options = command_options(settings, help);
  po::variables_map values = parse_arguments(arguments, options, settings.files);
  po::notify(values);
  if (help) {
    std::cout << "Usage: refrain-seq " << manual.name << " [OPTIONS] [FILE...]\n\nFinds " << manual.summary << ".\n"
              << manual.details << '\n'
              << input_manual << options << "\nExamples:\n"
              << manual.examples;
    return std::nullopt;
  }
  if (settings.command == Command::tree || settings.command == Command::expand) {
    if (settings.input == InputFormat::fasta) throw std::invalid_argument(first + " reads lines, not FASTA");
    settings.input = InputFormat::lines;
  }
  if (settings.files.empty()) settings.files = {"-"};
  settings.minimum.max_steps = settings.weighted.max_steps = settings.max_steps;
  return settings;
}

}  // namespace refrain::seq
