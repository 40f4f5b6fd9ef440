#pragma once

#include <refrain/repeats/weighted.hpp>

#include "sequences.hpp"

namespace refrain::seq {

/// Standard output cannot be written. Unlike other failures, this ends the program.
struct WriteFailure {
  int error_number;
};

/// Writes each sequence's result to standard output: as one JSON object, or as lines of tab-separated values.
///
/// In the second form the sequence's own fields make one line, after its FASTA name if it has one, and each row makes a
/// line that starts with that name or the line number. A terminal also gets headings for the rows.
class Output {
 public:
  explicit Output(bool json);

  [[nodiscard]] bool is_json() const { return json_; }

  /// `file` is shown with the result unless it is empty.
  void begin(const Sequence& sequence, std::string_view file);
  void end();

  void number(std::string_view key, double value);
  void count(std::string_view key, std::size_t value);
  /// As it stands, except in JSON.
  void text(std::string_view key, std::string_view value);
  /// Escaped as in an RRS, except in JSON.
  void letters(std::string_view key, std::span<const repeats::Symbol> value);
  void choices(std::string_view key, std::span<const repeats::WeightedRepetition::Choice> value);
  /// In place of the fields, and only in JSON.
  void error(std::string_view kind, std::string_view message);

  /// Calls `write(item)` for the fields of each row. This must come last.
  template <class Items, class Write>
  void rows(std::string_view key, std::string_view headings, const Items& items, Write write) {
    begin_rows(key, items.empty() ? "" : headings);
    for (const auto& item : items) {
      begin_row();
      write(item);
      end_row();
    }
    if (json_) buffer_ += ']';
  }

  /// As it stands.
  void raw(std::string_view bytes) { buffer_ += bytes; }
  /// Throws WriteFailure.
  void flush();

 private:
  void begin_field(std::string_view key);
  void begin_rows(std::string_view key, std::string_view headings);
  void begin_row();
  void end_row();
  void end_line();
  void append_string(std::string_view value);

  bool json_, wants_headings_;
  bool has_fields_ = false;  // In the current object or line.
  bool is_named_ = false;
  std::string label_, buffer_;
};

/// `letters` escaped as in an RRS.
[[nodiscard]] std::string escaped(std::span<const repeats::Symbol> letters);

/// `text` with `?` for each control character, so that it is safe to show.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace refrain::seq
