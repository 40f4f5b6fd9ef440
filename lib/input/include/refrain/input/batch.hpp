// Many inputs of any kind, read on several threads.
#pragma once

#include <refrain/input/in_order.hpp>
#include <refrain/input/reader.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace refrain::input {

/// Whether an input is an address rather than a path: whether it begins with a scheme and "://".
[[nodiscard]] bool is_url(std::string_view input);

struct Batch {
  /// Files, directories, URLs, and "-" for standard input. A directory stands for the pages and archives at any depth
  /// below it, in the order of their names with numbers by value; hidden files and links to directories are left out.
  std::vector<std::string> inputs;
  /// Files that name more inputs, one a line. Blank lines and lines that begin with "#" are passed over.
  std::vector<std::string> lists;
  Limits limits;
  Concurrency concurrency;
  /// Called for each saved page, and for each input that cannot be read. Calls overlap, on several threads.
  std::function<void(const Capture&, const Emit&)> on_capture;
  /// Called likewise for each URL.
  std::function<void(const std::string& url, const Emit&)> on_url;
};

/// Visits all of the batch. What the callbacks emit is delivered in input order; see `run_in_order`.
/// Files are read and decompressed in parallel. A WARC is read by one thread at a time, and its pages are shared out.
void run(const Batch& batch);

}  // namespace refrain::input
