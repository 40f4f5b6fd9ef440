#include <refrain/input/reader.hpp>

#include <refrain/core/ascii.hpp>

#include "compression.hpp"
#include "mhtml.hpp"
#include "warc.hpp"

namespace refrain::input {

Options Capture::options(Options given) const {
  if (given.base_url.empty()) given.base_url = url;
  if (given.content_type.empty()) given.content_type = content_type;
  return given;
}

class Reader::State {
 public:
  State(std::string name, std::optional<std::string_view> bytes, std::size_t limit)
      : name_(std::move(name)), bytes_(bytes), limit_(limit) {}

  std::optional<Capture> next() {
    try {
      if (!std::exchange(opened_, true)) return open();
      return warc_ ? warc_->next() : std::nullopt;
    } catch (const Error& error) {
      return Capture{.source = name_, .error = error};
    } catch (const std::bad_alloc&) {
      return Capture{.source = name_,
                     .error = Error(ErrorKind::out_of_memory, "there is not enough memory to read the page"),
                     .archived = warc_.has_value()};
    }
  }

 private:
  std::optional<Capture> open() {
    Stream stream(bytes_ ? open_bytes(*bytes_) : open_file(name_));
    // The name counts too, since an archive whose first bytes are damaged still has good records.
    const bool named_gzip = ascii::iends_with(name_, ".warc.gz");
    if (stream.peek(gzip_magic.size()) == gzip_magic || (named_gzip && !at_warc_record(stream))) {
      stream = Stream(open_gzip(std::move(stream)));
    }
    if (at_warc_record(stream) || has_warc_name(name_)) {
      return warc_.emplace(name_, std::move(stream), limit_).next();
    }
    Capture capture = at_mime_message(stream) ? read_mhtml(stream, limit_) : Capture{.html = stream.take_all(limit_)};
    capture.source = name_;
    return capture;
  }

  std::string name_;
  std::optional<std::string_view> bytes_;
  std::size_t limit_;
  bool opened_ = false;
  std::optional<WarcReader> warc_;
};

Reader::Reader(std::string path, const Limits& limits)
    : state_(std::make_unique<State>(std::move(path), std::nullopt, limits.input_bytes)) {}

Reader::Reader(std::string name, std::string_view bytes, const Limits& limits)
    : state_(std::make_unique<State>(std::move(name), bytes, limits.input_bytes)) {}

Reader::Reader(Reader&&) noexcept = default;
Reader& Reader::operator=(Reader&&) noexcept = default;
Reader::~Reader() = default;

std::optional<Capture> Reader::next() { return state_->next(); }

}  // namespace refrain::input
