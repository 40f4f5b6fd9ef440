// What the command line asks for.
#pragma once

#include <refrain/core/options.hpp>
#include <refrain/fetch/client.hpp>
#include <refrain/input/in_order.hpp>
#include <refrain/write/delimited.hpp>

#include <string>
#include <vector>

namespace refrain::cli {

enum class Action { extract, help, manual, version };

enum class Format { table, jsonl, json, records, csv, tsv, html, rrt };

struct Settings {
  Action action = Action::extract;
  std::vector<std::string> inputs;
  std::vector<std::string> input_lists;
  std::string output = "-";
  Format format = Format::jsonl;
  write::Dialect dialect;
  Options options;
  input::Concurrency concurrency;
  fetch::Settings fetch;
  std::size_t pages = 1;
  std::string template_path;
  std::string save_template_path;
  bool quiet = false;
  std::string note;  ///< Something to tell the user about these settings, or empty.

  /// Whether any input is, or could turn out to be, a URL.
  [[nodiscard]] bool may_fetch() const;
};

/// Reads the arguments that follow the command's name. Throws Error{bad_option} with a line that says what to change.
[[nodiscard]] Settings parse_arguments(const std::vector<std::string>& arguments);

}  // namespace refrain::cli
