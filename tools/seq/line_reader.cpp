#include "line_reader.hpp"

#include <refrain/repeats/symbol.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <system_error>
#include <utility>

namespace refrain::seq {
namespace {

constexpr std::size_t chunk_size = 1 << 16;

[[noreturn]] void throw_errno() { throw std::runtime_error(std::generic_category().message(errno)); }

}  // namespace

LineReader::LineReader(const std::string& path, std::function<void()> before_waiting)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)),
      before_waiting_(std::move(before_waiting)) {
  if (descriptor_ < 0) throw_errno();
}

LineReader::~LineReader() {
  if (gzip_) inflateEnd(&stream_);
  close(descriptor_);
}

bool LineReader::next(std::string& line) {
  if (!std::exchange(started_, true)) detect_format();
  line.clear();
  for (bool complete = false; !complete;) {
    if (pending_.empty()) pending_ = gzip_ ? read_inflated() : read_raw();
    if (pending_.empty() && line.empty()) return false;
    const std::size_t end = pending_.find('\n');
    complete = end != std::string_view::npos || pending_.empty();
    line.append(pending_.substr(0, end));
    pending_.remove_prefix(end == std::string_view::npos ? pending_.size() : end + 1);
    if (line.size() > repeats::max_length) throw std::runtime_error("a line is longer than 2 GiB");
  }
  if (line.ends_with('\r')) line.pop_back();
  if (++line_number_ == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
  return true;
}

void LineReader::detect_format() {
  pending_ = read_raw();
  if (pending_ == "\x1F") pending_ = read_raw(1);
  if (pending_.starts_with("\xFF\xFE") || pending_.starts_with("\xFE\xFF")) {
    throw std::runtime_error("this is UTF-16; convert it with iconv -f UTF-16 -t UTF-8");
  }
  if (pending_.starts_with("\xFD\x37zXZ") || pending_.starts_with("\x28\xB5\x2F\xFD") ||
      (pending_.starts_with("BZh") && pending_.find("1AY&SY") == 4)) {
    throw std::runtime_error("this is compressed, but not with gzip; unpack it first");
  }
  if (!pending_.starts_with("\x1F\x8B")) return;
  stream_.next_in = reinterpret_cast<Bytef*>(raw_.data());
  stream_.avail_in = static_cast<uInt>(std::exchange(pending_, {}).size());
  if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  gzip_ = true;
}

// Returns the first `keep` bytes of the last chunk and what has come since.
std::string_view LineReader::read_raw(std::size_t keep) {
  if (ended_) return {};
  before_waiting_();
  raw_.resize(chunk_size);
  ssize_t count = 0;
  while ((count = read(descriptor_, raw_.data() + keep, raw_.size() - keep)) < 0) {
    if (errno != EINTR) throw_errno();
  }
  ended_ = count == 0;
  return {raw_.data(), keep + count};
}

// A file may be several gzip members end to end, as bgzip and cat make them.
std::string_view LineReader::read_inflated() {
  inflated_.resize(chunk_size);
  while (true) {
    stream_.next_out = reinterpret_cast<Bytef*>(inflated_.data());
    stream_.avail_out = chunk_size;
    within_member_ = within_member_ || stream_.avail_in != 0;
    const int status = within_member_ ? inflate(&stream_, Z_NO_FLUSH) : Z_BUF_ERROR;
    if (status == Z_STREAM_END) {
      within_member_ = false;
      inflateReset(&stream_);
    } else if (status != Z_OK && status != Z_BUF_ERROR) {
      throw std::runtime_error(std::string("the gzip data is damaged: ") +
                               (stream_.msg ? stream_.msg : zError(status)));
    }
    if (stream_.avail_out != chunk_size) return {inflated_.data(), chunk_size - stream_.avail_out};
    if (stream_.avail_in != 0) continue;
    stream_.avail_in = static_cast<uInt>(read_raw().size());
    stream_.next_in = reinterpret_cast<Bytef*>(raw_.data());
    if (ended_ && within_member_) throw std::runtime_error("the gzip data is cut short");
    if (ended_) return {};
  }
}

}  // namespace refrain::seq
