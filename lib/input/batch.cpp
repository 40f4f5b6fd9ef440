#include <refrain/input/batch.hpp>

#include <refrain/core/ascii.hpp>

#include "walk.hpp"
#include "warc.hpp"

namespace refrain::input {
namespace {

// Cuts a batch into tasks. This runs on one thread at a time, so it leaves all it can to the tasks.
class BatchTasks {
 public:
  explicit BatchTasks(const Batch& batch) : batch_(batch), walk_(batch.inputs, batch.lists) {}

  Task next() {
    for (;;) {
      if (archive_) {
        if (std::optional<Capture> capture = archive_->next()) return visit(std::move(*capture));
        archive_.reset();
      }
      std::optional<InputWalk::Entry> entry = walk_.next();
      if (!entry) return {};
      if (entry->error) return visit({.source = entry->name, .error = entry->error});
      if (is_url(entry->name)) return download(std::move(entry->name));
      if (!entry->is_stream && !has_warc_name(entry->name)) return read(std::move(entry->name));
      archive_.emplace(entry->name, batch_.limits);
    }
  }

 private:
  [[nodiscard]] Task visit(Capture capture) const {
    return {[this, capture = std::move(capture)](const Emit& emit) { batch_.on_capture(capture, emit); }};
  }

  [[nodiscard]] Task download(std::string url) const {
    return {[this, url = std::move(url)](const Emit& emit) { batch_.on_url(url, emit); }, true};
  }

  [[nodiscard]] Task read(std::string path) const {
    return {[this, path = std::move(path)](const Emit& emit) {
      Reader reader(path, batch_.limits);
      while (const std::optional<Capture> capture = reader.next()) batch_.on_capture(*capture, emit);
    }};
  }

  const Batch& batch_;
  InputWalk walk_;
  std::optional<Reader> archive_;  // The input whose pages are being shared out.
};

}  // namespace

bool is_url(std::string_view input) {
  const std::size_t colon = input.find("://");
  return colon != std::string_view::npos && colon > 0 &&
         std::all_of(input.begin(), input.begin() + colon, ascii::is_alnum);
}

void run(const Batch& batch) {
  BatchTasks tasks(batch);
  run_in_order([&] { return tasks.next(); }, batch.concurrency);
}

}  // namespace refrain::input
