#include <unistd.h>

#include <cstdio>
#include <system_error>

#include "commands.hpp"
#include "heap.hpp"
#include "live.hpp"

namespace refrain::seq {
namespace {

constexpr int status_failed = 2;

void complain(const std::string& message) { std::fprintf(stderr, "refrain-seq: %s\n", printable(message).c_str()); }

const char* kind_name(repeats::Error::Kind kind) {
  using Kind = repeats::Error::Kind;
  return kind == Kind::syntax ? "syntax" : kind == Kind::too_large ? "too_large" : "invalid_argument";
}

// Runs the command on each sequence of each file. One that fails is reported, and the rest go on.
class Batch {
 public:
  explicit Batch(const Settings& settings)
      : settings_(settings), handler_(make_handler(settings)), out_(settings.json) {}

  int run() {
    for (const std::string& file : settings_.files) process_file(file);
    out_.flush();
    return failed_ ? status_failed : 0;
  }

 private:
  void process_file(const std::string& file) {
    const std::string shown = file == "-" ? "standard input" : file;
    const auto take = [&](const Sequence& sequence) { process(sequence, shown); };
    try {
      if (settings_.command == Command::approx && settings_.input != InputFormat::fasta && file == "-" &&
          isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0) {
        return read_live(settings_.tolerance, out_, take);
      }
      LineReader lines(file, [this] { out_.flush(); });
      read_sequences(lines, settings_.input, take);
    } catch (const std::runtime_error& error) {
      report(shown + ": " + error.what());
    }
  }

  void process(const Sequence& sequence, const std::string& file) {
    const auto fail = [&](const char* kind, const std::string& why) {
      const std::string place = file + ", line " + std::to_string(sequence.line) +
                                (sequence.is_fasta ? ", record '" + sequence.name + "'" : "");
      out_.error(kind, place + ": " + why);
      out_.end();
      report(place + ": " + why);
    };
    out_.begin(sequence, settings_.files.size() > 1 ? file : "");
    try {
      handler_(sequence, out_);
      out_.end();
    } catch (const repeats::Error& error) {
      const bool too_large = error.kind() == repeats::Error::Kind::too_large;
      fail(kind_name(error.kind()), error.what() + std::string(too_large ? " (--max-steps sets the limit)" : ""));
    }
  }

  void report(const std::string& message) {
    out_.flush();
    complain(message);
    failed_ = true;
  }

  const Settings& settings_;
  Handler handler_;
  Output out_;
  bool failed_ = false;
};

}  // namespace
}  // namespace refrain::seq

int main(int argc, char** argv) {
  using namespace refrain::seq;
  tune_heap();
  try {
    const auto settings = read_command_line({argv + 1, argv + argc});
    return settings ? Batch(*settings).run() : 0;
  } catch (const WriteFailure& failure) {
    if (failure.error_number == EPIPE) return 0;
    complain("cannot write the output: " + std::generic_category().message(failure.error_number));
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return status_failed;
}
