#include <refrain/write/output_file.hpp>

#include <refrain/core/error.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <optional>
#include <utility>

namespace refrain::write {
namespace {

namespace fs = std::filesystem;

// /dev/stdout and its like lead to /dev/fd/N. The file behind one is the shell's, open at some offset: it must be
// neither replaced nor opened afresh.
std::optional<int> own_descriptor(const fs::path& path) {
  std::error_code ignored;
  if (!fs::equivalent(path.parent_path(), "/dev/fd", ignored)) return std::nullopt;
  const std::string name = path.filename();
  int number = -1;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number;
}

// Unlike fs::canonical, this follows a link whose target does not exist yet.
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  for (int link = 0; link < most_links && !own_descriptor(path); ++link) {
    std::error_code not_a_link;
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / target;
  }
  return path;
}

}  // namespace

OutputFile::OutputFile(const std::string& path)
    : name_(path == "-" ? "standard output" : path), target_(path == "-" ? fs::path() : follow_links(path)) {
  if (const std::optional<int> own = path == "-" ? STDOUT_FILENO : own_descriptor(target_)) {
    descriptor_ = fcntl(*own, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    check(descriptor_ >= 0);
    return;
  }
  struct stat old {};
  const bool exists = stat(target_.c_str(), &old) == 0;
  check(exists || (errno == ENOENT && !path.empty()));
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
    check(descriptor_ >= 0);
    return;
  }
  check(!exists || access(target_.c_str(), W_OK) == 0);
  open_draft();
  replaces_ = exists;
  if (exists) {
    // Only root may give a file away, and some file systems have no permissions; neither is a reason to fail.
    [[maybe_unused]] const int owned = fchown(descriptor_, old.st_uid, old.st_gid);
    fchmod(descriptor_, old.st_mode & 0777);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

// mkstemp would make the file private, whatever the umask says.
void OutputFile::open_draft() {
  const std::string stem = fs::path(target_).replace_filename(".refrain-" + std::to_string(getpid()) + '-');
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    draft_ = stem + std::to_string(attempt) + ".tmp";
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    check(descriptor_ >= 0 || errno == EEXIST);
  }
}

void OutputFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno == EPIPE) {
      throw Error(ErrorKind::cancelled, "the reader of " + name_ + " has gone");
    } else if (errno == EAGAIN) {  // Another program has made the shared terminal or pipe non-blocking.
      pollfd writable{descriptor_, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else {
      check(errno == EINTR);
    }
  }
}

void OutputFile::commit(std::string_view suffix) {
  // A full disk may show only now, as on NFS.
  check(draft_.empty() || fsync(descriptor_) == 0 || errno == EINVAL);
  check(close(std::exchange(descriptor_, -1)) == 0);
  check(draft_.empty() || rename(draft_.c_str(), (target_ + std::string(suffix)).c_str()) == 0);
  draft_.clear();
}

void OutputFile::check(bool succeeded) const {
  if (succeeded) return;
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorKind::io, "cannot write to " + name_ + ": " + cause);
}

}  // namespace refrain::write
