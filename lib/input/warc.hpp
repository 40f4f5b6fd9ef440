// WARC 1.0 and 1.1 (ISO 28500): records of a version line, headers, a block of Content-Length bytes and two CRLFs.
#pragma once

#include <refrain/input/reader.hpp>

#include "headers.hpp"
#include "stream.hpp"

namespace refrain::input {

/// Whether the name ends in .warc or .warc.gz.
bool has_warc_name(std::string_view name);

/// Whether `stream` is at the version line of a record.
bool at_warc_record(Stream& stream);

class WarcReader {
 public:
  /// `name` is the file's, for errors. `limit` bounds a page's bytes.
  WarcReader(std::string name, Stream stream, std::size_t limit)
      : name_(std::move(name)), stream_(std::move(stream)), limit_(limit) {}

  /// As Reader::next, but may throw std::bad_alloc; the next call then goes on at the following record.
  std::optional<Capture> next();

 private:
  bool find_record();
  Headers take_headers();
  std::optional<Capture> take_block(const Headers& record);
  void check_block(std::uint64_t length);
  void skip_long_block(std::uint64_t length);
  /// If the record `ran_out` of bytes because of a fault in the stream, the error gives that cause instead of `how`.
  [[nodiscard]] Error damage(std::string_view how, bool ran_out) const;

  std::string name_;
  Stream stream_;
  std::size_t limit_;
  bool lost_ = false;                // Whether the next record must be searched for.
  std::uint64_t record_offset_ = 0;  // Of the record in hand, after decompression.
  std::string record_url_;
};

}  // namespace refrain::input
