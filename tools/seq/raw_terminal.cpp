#include "raw_terminal.hpp"

#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>

namespace refrain::seq {
namespace {

constexpr std::array caught_signals{SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE, SIGTSTP};

// Global, because a signal handler needs them.
termios usual_mode, raw_mode;
std::array<struct sigaction, caught_signals.size()> usual_actions;

// Restores the terminal and lets the signal do what it would have done. Only a suspension comes back from that.
void yield_to_signal(int signal) {
  const int saved_errno = errno;
  tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
  struct sigaction ours {};
  struct sigaction by_default {};
  by_default.sa_handler = SIG_DFL;
  sigaction(signal, &by_default, &ours);
  raise(signal);
  sigaction(signal, &ours, nullptr);
  tcsetattr(STDIN_FILENO, TCSANOW, &raw_mode);
  errno = saved_errno;
}

}  // namespace

RawTerminal::RawTerminal() {
  if (tcgetattr(STDIN_FILENO, &usual_mode) != 0) throw std::system_error(errno, std::generic_category(), "terminal");
  raw_mode = usual_mode;
  raw_mode.c_lflag &= ~(ICANON | ECHO);
  raw_mode.c_cc[VMIN] = 1;
  raw_mode.c_cc[VTIME] = 0;
  struct sigaction action {};
  action.sa_handler = yield_to_signal;
  action.sa_flags = SA_NODEFER;
  for (std::size_t i = 0; i < caught_signals.size(); ++i) {
    sigaction(caught_signals[i], nullptr, &usual_actions[i]);
    if (usual_actions[i].sa_handler != SIG_IGN) sigaction(caught_signals[i], &action, nullptr);
  }
  tcsetattr(STDIN_FILENO, TCSANOW, &raw_mode);
}

RawTerminal::~RawTerminal() {
  tcsetattr(STDIN_FILENO, TCSANOW, &usual_mode);
  for (std::size_t i = 0; i < caught_signals.size(); ++i) sigaction(caught_signals[i], &usual_actions[i], nullptr);
}

}  // namespace refrain::seq
