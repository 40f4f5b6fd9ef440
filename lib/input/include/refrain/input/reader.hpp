// Reads saved pages: HTML, MHTML and WARC files, each plain or gzipped.
//
//   refrain::input::Reader reader("crawl.warc.gz");
//   while (const auto capture = reader.next()) {
//     if (capture->error) complain(capture->source, *capture->error);
//     else use(refrain::extract(capture->html, capture->options()));
//   }
#pragma once

#include <refrain/core/error.hpp>
#include <refrain/core/options.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace refrain::input {

/// A page as it was saved, or the reason that one could not be read. The strings are bytes, not always UTF-8.
struct Capture {
  std::string source;          ///< The file's name; for a page in a WARC, its URL.
  std::string url;             ///< The address that the archive gives the page, or empty.
  std::string content_type;    ///< Its Content-Type header, or empty.
  std::string html;            ///< With any compression and transfer coding undone.
  std::optional<Error> error;  ///< If set, `html` is empty.
  bool archived = false;       ///< Whether it is from a WARC, and so may be one of many in its file.

  /// `given`, with this page's address and Content-Type where `given` has none.
  [[nodiscard]] Options options(Options given = {}) const;
};

/// The pages of one file, in order. The format is told from the content. A WARC is streamed, so memory does not grow
/// with its size. An object is for one thread at a time.
class Reader {
 public:
  /// Reads the file `path`, or standard input for "-". A file that cannot be opened gives one Capture, with an error.
  /// Of `limits`, only `input_bytes` matters; it bounds each page, after decompression.
  explicit Reader(std::string path, const Limits& limits = {});
  /// Reads `bytes`, which must outlive this object, as if they were a file called `name`.
  Reader(std::string name, std::string_view bytes, const Limits& limits);
  Reader(Reader&&) noexcept;
  Reader& operator=(Reader&&) noexcept;
  ~Reader();

  /// The next page, or nothing at the end. Faults, running out of memory among them, come as Capture::error.
  /// A WARC gives its HTML resources and its HTML responses of status 2xx; after a damaged record, it goes on at the
  /// next whole one.
  [[nodiscard]] std::optional<Capture> next();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace refrain::input
