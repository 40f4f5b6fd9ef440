#include "compression.hpp"

#include <brotli/decode.h>
#include <zlib.h>

#include <algorithm>
#include <utility>

namespace refrain::input {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;
constexpr int zlib_window = MAX_WBITS;
constexpr int raw_window = -MAX_WBITS;
constexpr std::size_t largest_step = std::size_t{1} << 30;  // zlib counts in 32 bits.

// A file has no end but its last member's, so what follows one must be another. A body may be followed by anything.
enum class Container { file, http_body };

Error cut_off_data(Container container) {
  return {container == Container::file ? ErrorKind::damaged_input : ErrorKind::truncated,
          "the compressed data is cut off"};
}

Error damaged_data(const char* detail) {
  return {ErrorKind::damaged_input, "the compressed data is damaged" + (detail ? ": " + std::string(detail) : "")};
}

class InflateSource : public ByteSource {
 public:
  InflateSource(Stream compressed, int window, Container container)
      : compressed_(std::move(compressed)), container_(container) {
    if (inflateInit2(&zlib_, window) != Z_OK) throw std::bad_alloc();
  }
  InflateSource(const InflateSource&) = delete;
  InflateSource& operator=(const InflateSource&) = delete;
  ~InflateSource() override { inflateEnd(&zlib_); }

  std::size_t read(std::span<char> buffer) override {
    for (;;) {
      if (fault_) throw Error(*std::exchange(fault_, std::nullopt));
      if (!in_member_ && !begin_member()) return 0;
      if (const std::size_t count = inflate_some(buffer); count > 0) return count;
    }
  }

 private:
  bool begin_member() {
    if (members_ > 0 && container_ == Container::http_body && compressed_.peek(gzip_magic.size()) != gzip_magic)
      return false;
    if (lost_) compressed_.skip_to(gzip_magic);
    while (members_ > 0 && compressed_.ahead().starts_with('\0')) compressed_.skip(1);  // Tapes pad with zeros.
    if (compressed_.ahead().empty()) {
      if (auto fault = compressed_.take_fault()) throw Error(*fault);
      return false;
    }
    inflateReset(&zlib_);
    member_offset_ = compressed_.offset();
    ++members_;
    in_member_ = true;
    return true;
  }

  std::size_t inflate_some(std::span<char> buffer) {
    const std::string_view bytes = compressed_.peek(std::min(compressed_.ahead().size(), largest_step));
    const std::size_t room = std::min(buffer.size(), largest_step);
    zlib_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    zlib_.avail_in = static_cast<uInt>(bytes.size());
    zlib_.next_out = reinterpret_cast<Bytef*>(buffer.data());
    zlib_.avail_out = static_cast<uInt>(room);
    const int status = inflate(&zlib_, Z_NO_FLUSH);
    compressed_.skip(bytes.size() - zlib_.avail_in);
    const std::size_t count = room - zlib_.avail_out;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_STREAM_END) in_member_ = lost_ = false;
    if (status == Z_OK || status == Z_STREAM_END) return count;

    abandon_member(bytes.empty() ? cut_off_data(container_) : damaged_data(zlib_.msg));
    // A wrong checksum shows only after a member's last byte. Holding a few back keeps it from seeming whole.
    constexpr std::size_t held_back = 8;
    return count - std::min(count, held_back);
  }

  void abandon_member(const Error& error) {
    // The magic bytes also occur by chance, so a search for the next member may try some that give nothing.
    if (!lost_ || zlib_.total_out > 0) fault_ = compressed_.take_fault().value_or(error);
    in_member_ = false;
    lost_ = true;
    // Inflating may have run on into the next member before it met an impossible code. The allowance keeps a file
    // of members that all overlap from taking quadratic time.
    const std::uint64_t back = compressed_.offset() - member_offset_;
    if (back > 0 && reread_ > 4 * compressed_.offset()) return;
    const std::uint64_t reached = compressed_.offset();
    compressed_.rewind(member_offset_ + 1);
    reread_ += reached - std::min(reached, compressed_.offset());
  }

  Stream compressed_;
  z_stream zlib_{};
  Container container_;
  bool in_member_ = false;
  bool lost_ = false;  // Whether the last member was damaged, so that the next must be searched for.
  std::uint64_t members_ = 0;
  std::uint64_t member_offset_ = 0;
  std::uint64_t reread_ = 0;
  std::optional<Error> fault_;  // To be thrown once the bytes before it are out.
};

class BrotliSource : public ByteSource {
 public:
  explicit BrotliSource(std::string_view compressed)
      : next_(reinterpret_cast<const std::uint8_t*>(compressed.data())), left_(compressed.size()) {
    if (!decoder_) throw std::bad_alloc();
  }

  std::size_t read(std::span<char> buffer) override {
    if (failed_) return 0;
    auto* out = reinterpret_cast<std::uint8_t*>(buffer.data());
    std::size_t room = buffer.size();
    const BrotliDecoderResult status =
        BrotliDecoderDecompressStream(decoder_.get(), &left_, &next_, &room, &out, nullptr);
    const std::size_t count = buffer.size() - room;
    failed_ = status == BROTLI_DECODER_RESULT_ERROR || (count == 0 && status != BROTLI_DECODER_RESULT_SUCCESS);
    if (failed_)
      throw status == BROTLI_DECODER_RESULT_ERROR ? damaged_data(nullptr) : cut_off_data(Container::http_body);
    return count;
  }

 private:
  std::unique_ptr<BrotliDecoderState, void (*)(BrotliDecoderState*)> decoder_{
      BrotliDecoderCreateInstance(nullptr, nullptr, nullptr), BrotliDecoderDestroyInstance};
  const std::uint8_t* next_;
  std::size_t left_;
  bool failed_ = false;
};

// "deflate" should mean the zlib format (RFC 1950), but some servers send a bare stream.
bool has_zlib_header(std::string_view body) {
  if (body.size() < 2) return false;
  const unsigned first = static_cast<unsigned char>(body[0]);
  return (first & 0x0F) == Z_DEFLATED && (first * 256 + static_cast<unsigned char>(body[1])) % 31 == 0;
}

}  // namespace

std::unique_ptr<ByteSource> open_gzip(Stream compressed) {
  return std::make_unique<InflateSource>(std::move(compressed), gzip_window, Container::file);
}

std::unique_ptr<ByteSource> open_coded(std::string_view coding, std::string_view body) {
  if (coding == "br") return std::make_unique<BrotliSource>(body);
  const bool is_gzip = coding == "gzip" || coding == "x-gzip";
  if (!is_gzip && coding != "deflate") {
    throw Error(ErrorKind::damaged_input, "the body has the unsupported coding '" + std::string(coding) + "'");
  }
  const int window = is_gzip ? gzip_window : has_zlib_header(body) ? zlib_window : raw_window;
  return std::make_unique<InflateSource>(Stream(open_bytes(body)), window, Container::http_body);
}

}  // namespace refrain::input
