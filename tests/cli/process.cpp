#include "process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>
#include <utility>

namespace refrain::test {
namespace {

void require(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error(what);
}

void shut(int& descriptor) {
  if (descriptor >= 0) close(std::exchange(descriptor, -1));
}

std::vector<char*> plain_environment() {
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text = *variable;
    const std::string_view name = text.substr(0, text.find('='));
    if (name != "COLUMNS" && !name.ends_with("_proxy") && !name.ends_with("_PROXY")) variables.push_back(*variable);
  }
  variables.push_back(nullptr);
  return variables;
}

pid_t spawn(const Launch& launch, const std::array<int, 3>& streams) {
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) posix_spawn_file_actions_adddup2(&actions, streams[stream], stream);
  posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
  // The tests may themselves be running with Ctrl-C ignored.
  posix_spawnattr_t attributes{};
  posix_spawnattr_init(&attributes);
  sigset_t all{};
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  std::vector<std::string> words = launch.command;
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  pid_t pid = 0;
  const int fault =
      posix_spawnp(&pid, arguments[0], &actions, &attributes, arguments.data(), plain_environment().data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  require(fault == 0, "cannot start " + words[0]);
  return pid;
}

}  // namespace

Process::Process(const Launch& launch) {
  std::signal(SIGPIPE, SIG_IGN);
  std::array<int, 3> theirs{};
  for (int stream = 0; stream < (launch.terminal_width > 0 ? 1 : 3); ++stream) {
    std::array<int, 2> pipe{};
    require(pipe2(pipe.data(), O_CLOEXEC) == 0, "no pipe");
    ends_[stream] = pipe[stream == 0 ? 1 : 0];
    theirs[stream] = pipe[stream == 0 ? 0 : 1];
  }
  if (launch.terminal_width > 0) {
    const winsize size{24, static_cast<unsigned short>(launch.terminal_width)};
    require(openpty(&ends_[1], &theirs[1], nullptr, nullptr, &size) == 0, "no terminal");
    theirs[2] = dup(theirs[1]);
  }
  fcntl(ends_[0], F_SETFL, O_NONBLOCK);
  pid_ = spawn(launch, theirs);
  for (int& end : theirs) shut(end);
}

Process::~Process() {
  for (int& end : ends_) shut(end);
  if (pid_ == 0) return;
  kill(pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
}

// Moves whatever bytes can move. Returns whether its output or its messages are still open.
bool Process::exchange(std::string_view& input) {
  if (ends_[1] < 0 && ends_[2] < 0) return false;
  std::array<pollfd, 3> ready{{{input.empty() ? -1 : ends_[0], POLLOUT}, {ends_[1], POLLIN}, {ends_[2], POLLIN}}};
  require(poll(ready.data(), ready.size(), 60'000) > 0, "the program hangs after: " + ending_.out + ending_.err);
  if (ready[0].revents != 0) {
    const ssize_t count = ::write(ends_[0], input.data(), input.size());
    input.remove_prefix(count < 0 ? input.size() : count);
  }
  for (const int stream : {1, 2}) {
    if (ready[stream].revents == 0) continue;
    std::array<char, 16384> bytes{};
    const ssize_t count = read(ends_[stream], bytes.data(), bytes.size());
    if (count <= 0) shut(ends_[stream]);
    if (count > 0) (stream == 1 ? ending_.out : ending_.err).append(bytes.data(), count);
  }
  return true;
}

void Process::send(std::string_view bytes) {
  while (!bytes.empty() && exchange(bytes)) continue;
}

void Process::await(std::string_view text) {
  std::string_view nothing;
  while (ending_.out.find(text) == std::string::npos && ending_.err.find(text) == std::string::npos) {
    require(exchange(nothing), "the program ended after: " + ending_.out + ending_.err);
  }
}

void Process::signal(int number) const { kill(pid_, number); }

void Process::close_output() { shut(ends_[1]); }

Ending Process::finish(bool keep_input) {
  if (!keep_input) shut(ends_[0]);
  for (std::string_view nothing; exchange(nothing);) continue;
  int status = 0;
  waitpid(std::exchange(pid_, 0), &status, 0);
  ending_.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  return ending_;
}

}  // namespace refrain::test
