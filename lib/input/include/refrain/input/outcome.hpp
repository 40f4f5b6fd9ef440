// Extraction for bulk work, where one page's failure is a result like any other.
#pragma once

#include <refrain/input/reader.hpp>
#include <refrain/template.hpp>

#include <functional>
#include <optional>
#include <string>

namespace refrain::input {

/// What became of one page.
struct Outcome {
  std::string source;
  Page page;  ///< Empty if there is an error.
  std::optional<Error> error;

  /// The line that `refrain --format jsonl` writes for it, with its line feed.
  [[nodiscard]] std::string jsonl() const;
};

/// Extracts a captured page with `capture.options(options)`, by `layout` if that is not null.
/// The capture's own error and any failure, running out of memory too, come as Outcome::error.
[[nodiscard]] Outcome extract(const Capture& capture, const Options& options = {}, const Template* layout = nullptr);

/// Calls `work` and returns the Error that it throws, if any. std::bad_alloc becomes Error{out_of_memory}, and any
/// other exception Error{internal}, so that not even a bug on one page ends a crawl.
[[nodiscard]] std::optional<Error> attempt(const std::function<void()>& work);

}  // namespace refrain::input
