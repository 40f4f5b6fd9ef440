#pragma once

#include <zlib.h>

#include <functional>
#include <string>
#include <string_view>

namespace refrain::seq {

/// The lines of a file, or of standard input for "-", gunzipped if need be. A line is handed over as soon as it has
/// arrived, so that a pipe or a terminal is answered line by line. Failures throw std::runtime_error.
class LineReader {
 public:
  /// `before_waiting` is called ahead of each read that may block.
  LineReader(const std::string& path, std::function<void()> before_waiting);
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  /// Reads the next line, without its LF or CRLF or a byte-order mark. Returns false at the end.
  bool next(std::string& line);
  /// Of the last line read, from 1.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }

 private:
  void detect_format();
  std::string_view read_raw(std::size_t keep = 0);
  std::string_view read_inflated();

  int descriptor_;
  std::function<void()> before_waiting_;
  std::string raw_, inflated_;
  std::string_view pending_;  // Text that has been read and not handed over.
  z_stream stream_{};
  bool started_ = false, ended_ = false, gzip_ = false, within_member_ = false;
  std::size_t line_number_ = 0;
};

}  // namespace refrain::seq
