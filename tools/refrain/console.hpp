// Standard error: messages, and on a terminal a line of progress that makes way for them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::cli {

/// The width in cells of the terminal at `descriptor` or else, as when a table is piped to a pager, at standard error.
/// COLUMNS overrides it, and it is 120 where there is no terminal.
std::size_t terminal_width(int descriptor);

/// For one thread at a time.
class Console {
 public:
  /// Prints a line, after the command's name. Any bytes are safe.
  void say(std::string_view message);
  /// Shows `text` in place of the last progress, until anything else is printed.
  void show_progress(std::string_view text);
  void clear_progress();

 private:
  std::size_t progress_width_ = 0;
};

}  // namespace refrain::cli
