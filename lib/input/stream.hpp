// Bytes from a file, from memory or out of gzip, behind a buffer that can look ahead.
#pragma once

#include <refrain/core/error.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace refrain::input {

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Fills the start of `buffer` and returns how much; 0 only at the end.
  /// Throws Error at a fault. A later call goes on past the fault, or returns 0.
  virtual std::size_t read(std::span<char> buffer) = 0;

  /// How many bytes there are likely to be, or 0 if that is not known.
  [[nodiscard]] virtual std::size_t size_hint() const { return 0; }
};

/// A file, or standard input for "-". Throws Error{io}.
std::unique_ptr<ByteSource> open_file(const std::string& path);

/// Borrows `bytes`.
std::unique_ptr<ByteSource> open_bytes(std::string_view bytes);

/// To its reader, a fault in the source looks like the end, until `take_fault` is called.
/// A view that a method returns lasts until the next call that reads.
class Stream {
 public:
  explicit Stream(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  /// All the buffered bytes ahead: at least `count`, unless the end comes first.
  std::string_view ahead(std::size_t count = 1);
  /// The next `count` bytes, or as many as there are.
  std::string_view peek(std::size_t count) { return ahead(count).substr(0, count); }
  /// Passes over `count` bytes that have been seen.
  void skip(std::size_t count) { begin_ += count; }
  /// Passes over all that comes before `needle`, or to the end. Returns whether it was found.
  bool skip_to(std::string_view needle);
  /// Takes the next line with its line feed, but no more than `most` bytes. Empty only at the end.
  std::string_view take_line(std::size_t most);
  /// Takes all that is left. Throws the source's fault, or `too_large(limit)`.
  std::string take_all(std::size_t limit);

  /// How many bytes have been passed over.
  [[nodiscard]] std::uint64_t offset() const { return dropped_ + begin_; }
  /// Goes back to an earlier `offset`, or as near to it as the buffer reaches, which is at least 64 KiB.
  void rewind(std::uint64_t offset) { begin_ = offset > dropped_ ? offset - dropped_ : 0; }

  /// The fault that ends the buffered bytes, if one does.
  [[nodiscard]] const std::optional<Error>& fault() const { return fault_; }
  /// Returns that fault and lets reading go on past it.
  std::optional<Error> take_fault();

 private:
  void make_room();

  std::unique_ptr<ByteSource> source_;
  std::string buffer_;
  std::size_t begin_ = 0;  // The bytes ahead are buffer_[begin_, end_).
  std::size_t end_ = 0;
  std::uint64_t dropped_ = 0;  // The offset of buffer_[0].
  bool ended_ = false;
  std::optional<Error> fault_;
};

/// The error for a page of more than `limit` bytes.
Error too_large(std::size_t limit);

/// `count * factor + extra`, or the largest size if that overflows: a limit may be set to anything.
constexpr std::size_t scaled_limit(std::size_t count, std::size_t factor, std::size_t extra) {
  return count > (SIZE_MAX - extra) / factor ? SIZE_MAX : count * factor + extra;
}

}  // namespace refrain::input
