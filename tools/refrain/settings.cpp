#include "settings.hpp"

#include "flags.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/input/batch.hpp>
#include <refrain/refrain.hpp>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <set>

namespace refrain::cli {
namespace {

namespace po = boost::program_options;

using GivenFlags = std::set<std::string>;

[[noreturn]] void refuse(const std::string& message) { throw Error(ErrorKind::bad_option, message); }

// Wagner and Fischer's algorithm; `row[j]` is the distance from what has been seen of `a` to b[0, j).
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t paired = diagonal + (letter == b[j] ? 0 : 1);
      diagonal = std::exchange(row[j + 1], std::min({paired, row[j] + 1, row[j + 1] + 1}));
    }
  }
  return row.back();
}

std::string advice_for(std::string_view unknown) {
  unknown = unknown.substr(0, unknown.find('='));
  unknown.remove_prefix(std::min(unknown.find_first_not_of('-'), unknown.size()));
  if (format_named(unknown)) return "did you mean --format " + std::string(unknown) + "?";
  std::string advice = "see refrain --help";
  std::size_t nearest = std::min<std::size_t>(unknown.size() / 2, 2) + 1;
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      const bool is_part =
          (unknown.size() > 2 && flag.name.find(unknown) != std::string::npos) || unknown.ends_with('-' + flag.name);
      const std::size_t distance = is_part ? 1 : edit_distance(unknown, flag.name);
      if (distance >= nearest) continue;
      nearest = distance;
      advice = "did you mean --" + flag.name + "?";
    }
  }
  return advice;
}

std::vector<po::option> split_arguments(const std::vector<std::string>& arguments) try {
  po::options_description known;
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      const std::string names = flag.letter == '\0' ? flag.name : flag.name + ',' + flag.letter;
      known.add_options()(names.c_str(), new po::untyped_value(flag.value.empty()));
    }
  }
  // An abbreviation that works today would break when a flag is added.
  constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  return po::command_line_parser(arguments).options(known).style(style).run().options;
} catch (const po::unknown_option& error) {
  refuse("unknown option " + error.get_option_name() + "; " + advice_for(error.get_option_name()));
} catch (const po::error& error) {
  refuse(error.what());
}

void apply(const po::option& option, Settings& settings) {
  const std::string value = option.value.empty() ? "" : option.value.front();
  if (option.string_key.empty()) return settings.inputs.push_back(value);
  if (option.original_tokens.size() > 1 && value.starts_with("--")) {
    refuse("--" + option.string_key + " needs a value, but " + value + " follows it");
  }
  try {
    for (const FlagGroup& group : flag_groups()) {
      for (const Flag& flag : group.flags) {
        if (flag.name == option.string_key) flag.apply(settings, value);
      }
    }
  } catch (const Error& error) {
    refuse("--" + option.string_key + " needs " + error.what() + ", not '" + value + "'");
  }
}

// Those that this process may run on, which in a container can be far fewer than the machine has.
std::size_t core_count() {
  cpu_set_t cores{};
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

Format default_format(const std::string& output) {
  if (output == "-") return isatty(STDOUT_FILENO) != 0 ? Format::table : Format::jsonl;
  const std::string extension = ascii::to_lower(std::filesystem::path(output).extension().native());
  if (extension.empty() || extension == ".ndjson") return Format::jsonl;
  if (extension == ".txt") return Format::table;
  if (extension == ".htm") return Format::html;
  if (const std::optional<Format> format = format_named(extension.substr(1))) return *format;
  refuse("no format has the extension " + extension +
         "; use .csv, .tsv, .jsonl, .json, .html or .txt, or give --format");
}

// An option that could have no effect is a mistake that the user should hear of.
void refuse_idle_flags(const Settings& settings, const GivenFlags& given) {
  const auto refuse_any = [&](std::initializer_list<const char*> names, const std::string& reason) {
    for (const char* name : names) {
      if (given.contains(name)) refuse("--" + (name + reason));
    }
  };
  if (settings.format != Format::csv && settings.format != Format::tsv) {
    refuse_any({"excel", "allow-formulas"}, " applies only to --format csv and tsv");
  }
  if (settings.format == Format::rrt) {
    refuse_any({"list", "all", "template"}, " does not apply to --format rrt, which shows the whole page");
  }
  if (given.contains("template")) {
    refuse_any({"list", "all", "exact", "width", "save-template"}, " cannot go with --template, which fixes the list");
  }
  if (settings.pages == 1) return;
  refuse_any({"base-url"}, " cannot go with --pages: each page has its own address");
  if (!settings.may_fetch()) refuse("--pages needs a URL to start from, not a saved page");
}

// These are no mistake, since a script may pass them whatever its inputs are.
std::string note_on_unused_flags(const Settings& settings, const GivenFlags& given) {
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      if (group.for_urls && given.contains(flag.name) && !settings.may_fetch()) {
        return "--" + flag.name + " has no effect, as no input is a URL";
      }
    }
  }
  return {};
}

void refuse_clashing_files(const Settings& settings) {
  std::vector<std::string> read = settings.inputs;
  read.insert(read.end(), settings.input_lists.begin(), settings.input_lists.end());
  read.push_back(settings.template_path);
  if (std::count(read.begin(), read.end(), "-") > 1) refuse("standard input (-) can be read only once");
  if (settings.output == settings.save_template_path)
    refuse("the records and the template cannot go to the same place");
  std::error_code ignored;
  for (const std::string& written : {settings.output, settings.save_template_path}) {
    if (written == "-" || !std::filesystem::is_regular_file(written, ignored)) continue;
    for (const std::string& path : read) {
      if (std::filesystem::equivalent(path, written, ignored))
        refuse(written + " is an input, and would be overwritten");
    }
  }
}

}  // namespace

bool Settings::may_fetch() const {
  return !input_lists.empty() || std::any_of(inputs.begin(), inputs.end(), input::is_url);
}

Settings parse_arguments(const std::vector<std::string>& arguments) {
  Settings settings;
  settings.concurrency.jobs = core_count();
  GivenFlags given;
  for (const po::option& option : split_arguments(arguments)) {
    apply(option, settings);
    given.insert(option.string_key);
  }
  if (settings.action != Action::extract) return settings;
  if (settings.inputs.empty() && settings.input_lists.empty()) {
    refuse("no input: give a file, a directory, a URL, or - for standard input; see refrain --help");
  }
  if (!given.contains("format")) settings.format = default_format(settings.output);
  refuse_idle_flags(settings, given);
  refuse_clashing_files(settings);
  settings.note = note_on_unused_flags(settings, given);
  // An unknown encoding is one mistake, not a failure of every page.
  if (given.contains("encoding")) static_cast<void>(extract("", {.encoding = settings.options.encoding}));

  if (given.contains("jobs") && !given.contains("connections"))
    settings.concurrency.connections = settings.concurrency.jobs;
  settings.fetch.max_bytes = settings.options.limits.input_bytes;
  if (settings.format == Format::tsv) settings.dialect.separator = '\t';
  const bool one_list =
      settings.format == Format::records || settings.format == Format::csv || settings.format == Format::tsv;
  if (one_list && settings.options.list == 0) settings.options.list = 1;
  return settings;
}

}  // namespace refrain::cli
