// Everything that a run writes: its data, its template and its messages.
#pragma once

#include "console.hpp"
#include "printer.hpp"

#include <refrain/input/in_order.hpp>
#include <refrain/write/output_file.hpp>

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>

namespace refrain::cli {

enum ExitStatus { records_found = 0, nothing_found = 1, trouble = 2 };

/// Safe on many threads. Each write is whole before the next begins, and before an interruption is dealt with.
/// If the output cannot be written, this ends the process rather than wait for reads and downloads under way.
class Output {
 public:
  /// Opens the files, so that a wrong path is known before any work is done. `settings` must outlive this object.
  explicit Output(const Settings& settings);

  /// These prepare on the calling thread, and emit what must be done in input order.
  void emit_page(const Finding& finding, bool archived, const input::Emit& emit);
  void emit_failure(const std::string& source, const Error& error, const input::Emit& emit);
  void emit_note(const std::string& note, const input::Emit& emit);
  /// Only the first template in input order is saved.
  void emit_template(const std::string& source, const std::string& json, const input::Emit& emit);
  [[nodiscard]] bool wants_template() const { return wants_template_; }

  /// Whether `show_progress` is of use.
  [[nodiscard]] bool has_progress() const;
  void show_progress();

  /// Completes the output. `several` says whether to close with a count even of one page.
  ExitStatus finish(bool several);
  /// Completes the output with the pages so far, and blocks all further writing.
  void interrupt();
  /// Removes the drafts, even while another thread is writing.
  void remove_drafts() const;

 private:
  void in_turn(const input::Emit& emit, std::size_t bytes, std::function<void()> action);
  void write_or_exit(const std::function<void()>& action);
  void note(const std::string& text);
  [[nodiscard]] std::string tally() const;

  const Settings& settings_;
  write::OutputFile file_;
  std::optional<write::OutputFile> template_file_;
  std::vector<std::string> drafts_;
  std::atomic<bool> wants_template_;
  bool on_terminal_;
  std::unique_ptr<Printer> printer_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

  std::mutex mutex_;  // Guards the files, the printer's writing and all below.
  Console console_;
  std::size_t pages_ = 0;
  std::size_t listless_pages_ = 0;
  std::size_t records_ = 0;
  std::size_t failures_ = 0;
  bool finished_ = false;
};

}  // namespace refrain::cli
