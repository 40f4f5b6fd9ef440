// The refrain command: reads its arguments into Settings, and runs them.
#include "help.hpp"
#include "run.hpp"

#include <refrain/core/error.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

namespace {

using namespace refrain::cli;

int print(const std::string& text) {
  refrain::write::OutputFile("-").write(text);
  return 0;
}

// A file must not be given the number of a stream that the caller closed, or messages could land in it.
// Each stand-in is open the wrong way, so using the stream still fails.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

int act(const Settings& settings) {
  switch (settings.action) {
    case Action::help: return print(help_text());
    case Action::manual: return print(man_page());
    case Action::version: return print("refrain " REFRAIN_VERSION "\n");
    case Action::extract: break;
  }
  // A closed pipe and a file size limit then come as errors from a write, which can clean up.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  fill_closed_streams();
  return run(settings);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return act(parse_arguments({argv + 1, argv + argc}));
  } catch (const std::bad_alloc&) {
    Console().say("there is not enough memory");
  } catch (const std::exception& error) {
    Console().say(error.what());
  }
  return trouble;
}
