#include "stream.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <system_error>
#include <utility>

namespace refrain::input {
namespace {

constexpr std::size_t read_size = std::size_t{64} << 10;
constexpr std::size_t history_size = std::size_t{64} << 10;
constexpr std::size_t largest_first_read = std::size_t{1} << 20;

Error system_fault(const char* action) { return {ErrorKind::io, action + std::generic_category().message(errno)}; }

class FileSource : public ByteSource {
 public:
  explicit FileSource(const std::string& path)
      : descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) throw system_fault("cannot open the file: ");
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    while (!failed_) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return count;
      failed_ = errno != EINTR;
      if (failed_) throw system_fault("cannot read the file: ");
    }
    return 0;
  }

  [[nodiscard]] std::size_t size_hint() const override {
    struct stat status {};
    return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
  }

 private:
  int descriptor_;
  bool failed_ = false;
};

class MemorySource : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

  [[nodiscard]] std::size_t size_hint() const override { return rest_.size(); }

 private:
  std::string_view rest_;
};

}  // namespace

std::unique_ptr<ByteSource> open_file(const std::string& path) {
  if (path.find('\0') != std::string::npos) throw Error(ErrorKind::io, "a file's name cannot hold a null byte");
  return std::make_unique<FileSource>(path);
}

std::unique_ptr<ByteSource> open_bytes(std::string_view bytes) { return std::make_unique<MemorySource>(bytes); }

// Called when the buffer is full. Bytes move only when that frees as much as it moves, so reading is linear.
void Stream::make_room() {
  const std::size_t spent = begin_ - std::min(begin_, history_size);
  if (buffer_.empty()) {
    // One byte more than the file, so that the read which finds the end has room too.
    const std::size_t hint = source_->size_hint();
    buffer_.resize(hint == 0 ? read_size : std::min(hint + 1, largest_first_read));
  } else if (spent >= end_ - spent) {
    std::memmove(buffer_.data(), buffer_.data() + spent, end_ - spent);
    dropped_ += spent;
    begin_ -= spent;
    end_ -= spent;
  } else {
    // Capacity doubles by itself; growing the size in steps leaves the unused part untouched.
    buffer_.resize(end_ + std::max(read_size, end_ / 8));
  }
}

std::string_view Stream::ahead(std::size_t count) {
  while (end_ - begin_ < count && !ended_) {
    if (end_ == buffer_.size()) make_room();
    try {
      const std::size_t got = source_->read(std::span(buffer_).subspan(end_));
      end_ += got;
      ended_ = got == 0;
    } catch (const Error& error) {
      fault_ = error;
      ended_ = true;
    }
  }
  return {buffer_.data() + begin_, end_ - begin_};
}

bool Stream::skip_to(std::string_view needle) {
  for (;;) {
    const std::string_view bytes = ahead(needle.size());
    if (bytes.size() < needle.size()) {
      skip(bytes.size());
      return false;
    }
    const std::size_t at = bytes.find(needle);
    skip(std::min(at, bytes.size() - needle.size() + 1));
    if (at != std::string_view::npos) return true;
  }
}

std::string_view Stream::take_line(std::size_t most) {
  std::string_view line;
  for (std::size_t searched = 0;; searched = line.size()) {
    line = ahead(searched + 1).substr(0, most);
    const std::size_t feed = line.find('\n', searched);
    if (feed != std::string_view::npos) line = line.substr(0, feed + 1);
    if (feed != std::string_view::npos || line.size() == searched) break;
  }
  skip(line.size());
  return line;
}

std::string Stream::take_all(std::size_t limit) {
  if (ahead(scaled_limit(limit, 1, 1)).size() > limit) throw too_large(limit);
  if (fault_) throw Error(*fault_);
  buffer_.resize(std::exchange(end_, 0));
  buffer_.erase(0, std::exchange(begin_, 0));
  return std::exchange(buffer_, {});
}

std::optional<Error> Stream::take_fault() {
  if (fault_) ended_ = false;
  return std::exchange(fault_, std::nullopt);
}

Error too_large(std::size_t limit) {
  return {ErrorKind::input_too_large, "the page is too large: the limit is " + std::to_string(limit) + " bytes"};
}

}  // namespace refrain::input
