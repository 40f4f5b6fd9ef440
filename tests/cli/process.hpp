// Runs programs as a user does: with pipes, or on a terminal.
#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <vector>

namespace refrain::test {

struct Ending {
  int status = 0;  ///< The exit status, or minus the signal that ended the program.
  std::string out;
  std::string err;
};

struct Launch {
  std::vector<std::string> command;
  std::string folder = ".";
  /// If not 0, standard output and error are one terminal of this width, and all that it shows comes as `out`.
  unsigned terminal_width = 0;
};

/// A running program. It has no proxy settings and no COLUMNS. Waiting more than a minute for it throws.
class Process {
 public:
  explicit Process(const Launch& launch);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Writes to its standard input, reading its output meanwhile.
  void send(std::string_view bytes);
  /// Reads until its output or its messages hold `text`.
  void await(std::string_view text);
  void signal(int number) const;
  /// Stops reading its standard output, as head(1) does.
  void close_output();
  /// Closes its standard input, unless `keep_input`, and waits for its end.
  Ending finish(bool keep_input = false);

 private:
  bool exchange(std::string_view& input);

  pid_t pid_ = 0;
  std::array<int, 3> ends_{-1, -1, -1};  // Ours, of its standard input, output and error.
  Ending ending_;
};

}  // namespace refrain::test
