#include "console.hpp"

#include <refrain/write/text.hpp>

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <utility>

namespace refrain::cli {
namespace {

void put(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

std::size_t terminal_width(int descriptor) {
  const char* columns = std::getenv("COLUMNS");
  if (const long chosen = columns == nullptr ? 0 : std::strtol(columns, nullptr, 10); chosen > 0) return chosen;
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 && ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) return 120;
  return size.ws_col > 0 ? size.ws_col : 80;
}

void Console::say(std::string_view message) {
  clear_progress();
  put("refrain: " + write::printable(message) + '\n');
}

void Console::show_progress(std::string_view text) {
  // A line that wrapped could not be taken back.
  std::string line = write::clipped(text, terminal_width(STDERR_FILENO) - 1);
  const std::size_t width = write::display_width(line);
  if (width < progress_width_) line.append(progress_width_ - width, ' ');
  progress_width_ = width;
  put('\r' + line + '\r');
}

void Console::clear_progress() {
  if (progress_width_ > 0) put('\r' + std::string(std::exchange(progress_width_, 0), ' ') + '\r');
}

}  // namespace refrain::cli
