#include <catch2/catch.hpp>

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utmp.h>

#include <csignal>
#include <utility>

namespace refrain::seq {
namespace {

// The program, running on a pseudo-terminal of 40 columns.
class Terminal {
 public:
  explicit Terminal(const char* command, const char* option = nullptr) {
    const winsize size{24, 40, 0, 0};
    REQUIRE(openpty(&master_, &slave_, nullptr, nullptr, &size) == 0);
    child_ = fork();
    REQUIRE(child_ >= 0);
    if (child_ != 0) return;
    close(master_);
    login_tty(slave_);
    for (const int signal : {SIGINT, SIGTERM, SIGTSTP}) std::signal(signal, SIG_DFL);
    execl(REFRAIN_SEQ, REFRAIN_SEQ, command, option, nullptr);
    _exit(127);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  ~Terminal() {
    if (child_ > 0 && kill(child_, SIGKILL) == 0) wait();
    close(master_);
    close(slave_);
  }

  [[nodiscard]] bool is_cooked() const {
    termios mode{};
    return tcgetattr(slave_, &mode) == 0 && (mode.c_lflag & (ICANON | ECHO)) == (ICANON | ECHO);
  }

  void await_raw_mode() const {
    for (int tries = 0; tries < 20'000 && is_cooked(); ++tries) usleep(1000);
    REQUIRE_FALSE(is_cooked());
  }

  void send(std::string_view keys) const { REQUIRE(write(master_, keys.data(), keys.size()) == std::ssize(keys)); }

  // Sends `keys`, and returns what is printed up to and with `ending`, or all that came if that never does.
  [[nodiscard]] std::string type(std::string_view keys, std::string_view ending) const {
    send(keys);
    std::string printed;
    pollfd ready{master_, POLLIN, 0};
    for (char byte = 0; !printed.ends_with(ending) && poll(&ready, 1, 20'000) > 0 && read(master_, &byte, 1) == 1;) {
      printed += byte;
    }
    return printed;
  }

  // Sends `keys`, and checks that the line is then drawn as `line`.
  void expect(std::string_view keys, const std::string& line) const {
    CHECK_THAT(type(keys, "\r\x1B[K" + line), Catch::EndsWith("\r\x1B[K" + line));
  }

  void signal(int number) const { kill(child_, number); }

  int wait() {
    int status = 0;
    waitpid(std::exchange(child_, 0), &status, 0);
    return status;
  }

 private:
  int master_ = -1, slave_ = -1;
  pid_t child_ = 0;
};

TEST_CASE("approx compresses at each key, and lists the repeats on Return", "[terminal]") {
  Terminal terminal("approx");
  terminal.await_raw_mode();
  const std::string keys = "abaababaab";
  const std::array<std::string, 10> lines{"a",       "ab",       "aba",       "abaa",       "abaab",
                                          "(aba)^2", "(aba)^2b", "(aba)^2ba", "(aba)^2baa", "(aba)^2baab"};
  for (std::size_t i = 0; i < keys.size(); ++i)
    CHECK(terminal.type(keys.substr(i, 1), lines[i]) == "\r\x1B[K" + lines[i]);
  CHECK(terminal.type("\r", "of aba\r\n") == "\r\x1B[K(aba)^2baab\r\n  0-6: 2 copies of aba\r\n");
  terminal.expect("xx", "(x)^2");
  CHECK_THAT(terminal.type("\x04", "of x\r\n"), Catch::EndsWith("2 copies of x\r\n"));
  CHECK(terminal.wait() == 0);
  CHECK(terminal.is_cooked());
}

TEST_CASE("approx takes erasing, arrows and wide letters", "[terminal]") {
  Terminal terminal("approx", "--mismatch=0.25");
  terminal.await_raw_mode();
  terminal.expect("語語語", "(語)^3");
  terminal.expect("\x7F", "(語)^2");
  terminal.expect(
      "\x1B[1;5D\x1BOA\xE8\x01"
      "7",
      "(語)^2\\7");
  terminal.expect(
      "\x15"
      "abcdabxd",
      "(abcd)^2");
}

TEST_CASE("approx draws no more than a row, however long the line", "[terminal]") {
  Terminal terminal("approx");
  terminal.await_raw_mode();
  const std::string shown = "(a)^2..." + std::string(30, 'b');
  terminal.expect("aa" + std::string(500, 'b') + "c", shown + "c");
  CHECK(terminal.type("d", "cd").size() == 4 + 39);
}

TEST_CASE("approx restores the terminal when a signal ends it", "[terminal]") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  Terminal terminal("approx");
  terminal.await_raw_mode();
  terminal.expect("aa", "(a)^2");
  if (signal == SIGINT) {
    terminal.send("\x03");
  } else {
    terminal.signal(signal);
  }
  const int status = terminal.wait();
  CHECK((WIFSIGNALED(status) && WTERMSIG(status) == signal));
  CHECK(terminal.is_cooked());
}

TEST_CASE("other commands answer a terminal line by line, with headings", "[terminal]") {
  Terminal terminal("runs");
  CHECK_THAT(terminal.type("abab\n", "\tab\r\n"),
             Catch::EndsWith("seq\tstart\tend\tperiod\tunit\r\n1\t0\t4\t2\tab\r\n"));
  terminal.send("\x04");
  CHECK(terminal.wait() == 0);
}

}  // namespace
}  // namespace refrain::seq
