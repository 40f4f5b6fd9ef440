// Expands directories and lists of inputs, lazily, into single files and URLs.
#pragma once

#include "stream.hpp"

#include <vector>

namespace refrain::input {

class InputWalk {
 public:
  struct Entry {
    std::string name;
    std::optional<Error> error;  ///< Set for a directory or list that cannot be read.
    bool is_stream = false;      ///< Whether it is standard input, a pipe or the like, rather than a regular file.
  };

  /// See Batch for what the arguments hold.
  InputWalk(const std::vector<std::string>& inputs, const std::vector<std::string>& lists);

  /// The next file or URL, or nothing at the end.
  std::optional<Entry> next();

 private:
  struct Pending {
    std::string name;
    bool found = false;  // In a directory, rather than named by the user.
  };

  void read_list_line();
  void enter(const std::string& directory);

  std::vector<Pending> pending_;    // The next is last.
  std::vector<std::string> lists_;  // Likewise; `list_` is reading the last.
  std::optional<Stream> list_;
};

}  // namespace refrain::input
