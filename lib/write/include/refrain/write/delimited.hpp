// Lists as CSV (RFC 4180) or TSV, in UTF-8. The text is `printable`, except that CSV keeps line feeds, in quotes.
// TSV quotes only a cell that begins with a quotation mark. A repeated field is joined with ", ".
#pragma once

#include <refrain/core/page.hpp>

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::write {

struct Dialect {
  char separator = ',';  ///< A comma or a tab.
  /// Whether to put an apostrophe before each cell that a spreadsheet would run as a formula. Numbers are left alone.
  bool neutralize = true;
  /// Whether to add the byte order mark that Excel needs to read UTF-8, and to end lines with CRLF.
  bool excel = false;
};

/// One list: a header, and a row for each record.
[[nodiscard]] std::string delimited(const List& list, const Dialect& dialect = {});

/// A list's records, made ready for a Sheet. This is most of the work, and it can be done on any thread.
class Rows {
 public:
  /// A `source` that is not empty goes in a first column, "source"; a column of that name then gets a suffix.
  Rows(const List& list, std::string_view source, const Dialect& dialect);

  /// About how much memory this holds.
  [[nodiscard]] std::size_t bytes() const { return cells_.size(); }

 private:
  friend class Sheet;
  std::vector<std::string> names_;
  std::string cells_;  // Row by row, each cell with a terminator. The first of a row is the source.
  bool has_source_;
};

/// Many lists under one header, which has every column of every list, by name, in order of first appearance.
/// Rows wait for that header in memory and, past a few megabytes, in a nameless file in the temporary directory.
class Sheet {
 public:
  explicit Sheet(const Dialect& dialect);
  Sheet(Sheet&&) noexcept;
  Sheet& operator=(Sheet&&) noexcept;
  ~Sheet();

  /// `rows` must have been made with this sheet's dialect. Throws Error{io} if the temporary file fails.
  void add(const Rows& rows);

  /// Gives `sink` the waiting rows, some whole lines at a time, after the header if they are the first.
  /// The header is then fixed: adding rows with a new column throws Error{bad_option}.
  void flush(const std::function<void(std::string_view)>& sink);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace refrain::write
