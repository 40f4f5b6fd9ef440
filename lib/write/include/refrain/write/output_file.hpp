#pragma once

#include <string>
#include <string_view>

namespace refrain::write {

/// A file that appears whole or not at all. Bytes go to a hidden draft beside it, which `commit` puts in its place;
/// until then an old file is untouched. A symbolic link is followed, and an old file's permissions are kept.
/// What cannot be replaced (a terminal, a pipe, a device, /dev/stdout) is written to directly.
/// Every method throws Error{io}, with the path and the cause.
class OutputFile {
 public:
  /// "-" is standard output.
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Removes the draft, unless it was committed.
  ~OutputFile();

  /// Writes all of `bytes` now. Throws Error{cancelled} if the reader has closed the pipe and SIGPIPE is ignored.
  void write(std::string_view bytes);

  /// Gives the draft, once it is on the disk, the file's name with `suffix` added. Nothing can be written afterwards.
  void commit(std::string_view suffix = {});

  /// Whether `commit` would take the place of an old file.
  [[nodiscard]] bool replaces() const { return replaces_; }
  /// The draft's path, or "" if bytes go straight to their place.
  [[nodiscard]] const std::string& draft() const { return draft_; }
  /// The POSIX file descriptor, for asking whether it is a terminal, and how wide.
  [[nodiscard]] int descriptor() const { return descriptor_; }

 private:
  void open_draft();
  void check(bool succeeded) const;

  std::string name_;    // For messages.
  std::string target_;  // With links followed.
  std::string draft_;
  int descriptor_ = -1;
  bool replaces_ = false;
};

}  // namespace refrain::write
