#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace refrain {

/// Why something failed, for programs. `name` gives the spelling that JSON output uses.
enum class ErrorKind {
  bad_option,           ///< An option has a value that cannot be used.
  io,                   ///< A file could not be read or written.
  damaged_input,        ///< A gzip stream, MHTML file or WARC record is broken.
  unknown_encoding,     ///< The given label names no encoding.
  input_too_large,      ///< Past Limits::input_bytes.
  too_deep,             ///< Past Limits::depth.
  too_many_attributes,  ///< Past Limits::attributes.
  too_many_nodes,       ///< Past Limits::nodes.
  too_many_cells,       ///< Past Limits::cells.
  too_much_work,        ///< Past Limits::work.
  out_of_memory,        ///< The system refused memory.
  bad_template,         ///< A template is damaged, or newer than this release.
  template_mismatch,    ///< The page does not have the template's layout.
  bad_url,              ///< Not a well-formed http(s) URL.
  network,              ///< No connection, or it broke.
  tls,                  ///< The server's certificate or handshake failed.
  timeout,              ///< The download took too long.
  too_many_redirects,   ///< The redirects did not end.
  refused_address,      ///< The host is at a non-public address, and those are refused.
  http_status,          ///< The server answered with an error status.
  truncated,            ///< The body was cut off.
  not_html,             ///< The reply is not a web page.
  disallowed,           ///< robots.txt forbids the page.
  cancelled,            ///< The caller asked to stop.
  internal,             ///< A fault in Refrain itself.
};

/// The enumerator's own spelling, such as "too_deep".
[[nodiscard]] std::string_view name(ErrorKind kind);

/// What the library throws, besides std::bad_alloc. `what()` is a sentence for people that names the cause.
class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}

  [[nodiscard]] ErrorKind kind() const noexcept { return kind_; }

 private:
  ErrorKind kind_;
};

}  // namespace refrain
