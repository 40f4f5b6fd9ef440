#include "live.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "raw_terminal.hpp"

namespace refrain::seq {
namespace {

using Letters = std::span<const repeats::Symbol>;

constexpr int control_d = 0x04, control_u = 0x15, escape_key = 0x1B, delete_key = 0x7F;
constexpr std::string_view clear_line = "\r\x1B[K";

std::size_t terminal_columns() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : 80;
}

// Appends the last letters that fit in `columns`, and returns the columns taken. Any but ASCII may be two wide.
std::size_t append_tail(std::string& line, Letters letters, std::size_t columns) {
  constexpr std::string_view ellipsis = "...";
  const std::size_t room = columns - std::min(columns, ellipsis.size());
  std::size_t count = 0, taken = 0;
  for (; count < letters.size(); ++count) {
    const std::size_t width = std::min<std::size_t>(escaped(letters.last(count + 1).first(1)).size(), 2);
    if (taken + width > room) break;
    taken += width;
  }
  if (count < letters.size()) line += ellipsis;
  line += escaped(letters.last(count));
  return count < letters.size() ? taken + ellipsis.size() : taken;
}

// No more than one row is drawn, so a key costs the same however much has been typed.
std::string live_line(const repeats::PeriodicPrefix& typed) {
  const std::size_t columns = terminal_columns() - 1;
  const repeats::Repetition prefix = typed.longest();
  const Letters rest = typed.text().subspan(prefix.end());
  std::string line(clear_line);
  std::size_t taken = 0;
  if (prefix.count != 0) {
    const bool digit_follows = !rest.empty() && rest[0] >= '0' && rest[0] <= '9';
    const std::string count = ")^" + std::to_string(prefix.count) + (digit_follows ? "\\" : "");
    line += '(';
    taken = 1 + append_tail(line, typed.text().first(prefix.period), columns / 2) + count.size();
    line += count;
  }
  append_tail(line, rest, columns - std::min(columns, taken));
  return line;
}

// Turns the terminal's bytes into edits of a line.
class LineEditor {
 public:
  explicit LineEditor(repeats::Tolerance tolerance) : typed_(tolerance) {}

  [[nodiscard]] const repeats::PeriodicPrefix& typed() const { return typed_; }

  void clear() {
    while (!typed_.text().empty()) typed_.pop_back();
    partial_.clear();
    escape_ = Escape::none;
  }

  void take(unsigned char byte) {
    if (skips_escape(byte)) return;
    if (byte == delete_key || byte == '\b') return typed_.pop_back();
    if (byte == control_u) return clear();
    if (byte >= ' ') take_utf8(byte);
  }

 private:
  enum class Escape { none, begun, sequence };

  // Arrows and function keys send ESC, then '[' or 'O', and end with a byte from '@' up.
  bool skips_escape(unsigned char byte) {
    const Escape before = std::exchange(escape_, Escape::none);
    if (byte == escape_key) escape_ = Escape::begun;
    if (before == Escape::begun && (byte == '[' || byte == 'O')) escape_ = Escape::sequence;
    if (before == Escape::sequence && byte < '@') escape_ = Escape::sequence;
    return before == Escape::sequence || escape_ != Escape::none;
  }

  void take_utf8(unsigned char byte) {
    if ((byte & 0xC0) != 0x80 || partial_.size() == 4) partial_.clear();
    partial_ += static_cast<char>(byte);
    try {
      const repeats::Symbol letter = repeats::from_utf8(partial_)[0];
      if (letter < 0x80 || letter >= 0xA0) typed_.push_back(letter);
      partial_.clear();
    } catch (const repeats::Error&) {
      // The rest of the character is still to come; if it never does, the next one drops these bytes.
    }
  }

  repeats::PeriodicPrefix typed_;
  std::string partial_;
  Escape escape_ = Escape::none;
};

}  // namespace

void read_live(repeats::Tolerance tolerance, Output& out, const std::function<void(const Sequence&)>& take) {
  const RawTerminal terminal;
  LineEditor editor(tolerance);
  std::size_t line = 0;
  const auto finish_line = [&] {
    out.raw(clear_line);
    take({.text = repeats::to_utf8(editor.typed().text()), .line = ++line});
    editor.clear();
  };
  for (unsigned char byte = 0;; out.flush()) {
    const ssize_t count = read(STDIN_FILENO, &byte, 1);
    if (count == 0 || (count < 0 && errno != EINTR) || (count > 0 && byte == control_d)) break;
    if (count > 0 && (byte == '\n' || byte == '\r')) {
      finish_line();
      continue;
    }
    if (count > 0) editor.take(byte);
    out.raw(live_line(editor.typed()));
  }
  if (!editor.typed().text().empty()) finish_line();
}

}  // namespace refrain::seq
