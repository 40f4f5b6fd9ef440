#pragma once

namespace refrain::seq {

/// While this lives, the terminal on standard input gives each key at once and echoes none. Its settings come back
/// when this goes, when a signal ends the program, and for as long as the program is suspended. One at a time.
class RawTerminal {
 public:
  /// Throws std::system_error if standard input is no terminal.
  RawTerminal();
  RawTerminal(const RawTerminal&) = delete;
  RawTerminal& operator=(const RawTerminal&) = delete;
  ~RawTerminal();
};

}  // namespace refrain::seq
