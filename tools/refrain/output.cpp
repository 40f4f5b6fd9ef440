#include "output.hpp"

#include <refrain/input/batch.hpp>
#include <refrain/input/outcome.hpp>
#include <refrain/write/text.hpp>

#include <unistd.h>

#include <cstdlib>

namespace refrain::cli {
namespace {

// Such as www.example.org or example.org/list, but not list.html or saved.pages/list.html.
bool looks_like_address(std::string_view path) {
  const std::string_view host = path.substr(0, path.find('/'));
  const bool dotted = !host.starts_with('.') && host.find('.') != std::string_view::npos;
  if (!dotted || access(std::string(host).c_str(), F_OK) == 0) return false;
  return host.size() < path.size() || host.starts_with("www.") || host.ends_with(".com") || host.ends_with(".org");
}

// The library names the cause; this adds what the command line can do about it.
std::string remedy(const std::string& source, ErrorKind kind) {
  switch (kind) {
    case ErrorKind::input_too_large: return " (see --max-bytes)";
    case ErrorKind::too_deep: return " (see --max-depth)";
    case ErrorKind::too_many_attributes: return " (see --max-attributes)";
    case ErrorKind::too_many_nodes: return " (see --max-nodes)";
    case ErrorKind::too_many_cells: return " (see --max-cells)";
    case ErrorKind::too_much_work: return " (see --max-work)";
    case ErrorKind::timeout: return " (see --timeout)";
    case ErrorKind::too_many_redirects: return " (see --max-redirects)";
    case ErrorKind::io: return looks_like_address(source) ? "; did you mean https://" + source + "?" : "";
    default: return "";
  }
}

std::string shown_name(std::string_view source) { return std::string(source == "-" ? "standard input" : source); }

}  // namespace

Output::Output(const Settings& settings)
    : settings_(settings),
      file_(settings.output),
      drafts_{file_.draft()},
      wants_template_(!settings.save_template_path.empty()),
      on_terminal_(isatty(file_.descriptor()) != 0) {
  if (!settings.note.empty()) note(settings.note);
  if (wants_template_) drafts_.push_back(template_file_.emplace(settings.save_template_path).draft());
  printer_ = make_printer(settings, terminal_width(file_.descriptor()), [this](std::string_view bytes) {
    if (on_terminal_) console_.clear_progress();
    file_.write(bytes);
  });
}

void Output::emit_page(const Finding& finding, bool archived, const input::Emit& emit) {
  Piece piece;
  if (const auto error = input::attempt([&] { piece = printer_->page(finding); })) {
    return emit_failure(std::string(finding.source), *error, emit);
  }
  // Many pages of a crawl have no list, and for those the closing count will do.
  const bool listless = finding.page.lists.empty();
  const std::string remark = listless && !archived ? shown_name(finding.source) + ": " + finding.page.note : "";
  const std::size_t bytes = piece.bytes;
  in_turn(emit, bytes, [this, piece = std::move(piece), listless, remark] {
    if (piece.write) piece.write();
    if (!remark.empty()) note(remark);
    ++pages_;
    listless_pages_ += listless ? 1 : 0;
    records_ += piece.records;
  });
}

void Output::emit_failure(const std::string& source, const Error& error, const input::Emit& emit) {
  const std::string message = shown_name(source) + ": " + error.what() + remedy(source, error.kind());
  in_turn(emit, 2 * message.size(), [this, piece = printer_->failure(source, error), message] {
    ++failures_;
    console_.say(message);
    if (piece.write) piece.write();
  });
}

void Output::emit_note(const std::string& note, const input::Emit& emit) {
  in_turn(emit, note.size(), [this, note] { this->note(note); });
}

void Output::emit_template(const std::string& source, const std::string& json, const input::Emit& emit) {
  in_turn(emit, json.size(), [this, source, json] {
    if (!template_file_ || !wants_template_.exchange(false)) return;
    template_file_->write(json);
    template_file_->commit();
    note("saved the template of " + shown_name(source) + " as " + settings_.save_template_path);
  });
}

bool Output::has_progress() const { return !settings_.quiet && isatty(STDERR_FILENO) != 0; }

void Output::show_progress() {
  // Never waits: the thread that calls this must stay free for signals while a write is stuck.
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || finished_) return;
  const auto seconds =
      std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start_).count();
  const bool begun = pages_ + failures_ > 0;
  if (!begun && (seconds < 1 || settings_.inputs == std::vector<std::string>{"-"})) return;
  console_.show_progress((begun ? tally() : "waiting for the first page") + "  (" + std::to_string(seconds) + " s)");
}

ExitStatus Output::finish(bool several) {
  const std::lock_guard lock(mutex_);
  finished_ = true;
  write_or_exit([&] {
    printer_->finish();
    // A mistyped input must not cost the user yesterday's results.
    if (pages_ == 0 && failures_ > 0 && file_.replaces()) return console_.say(settings_.output + " is left as it was");
    file_.commit();
  });
  if (wants_template_) console_.say("no template was saved, as no list was found");
  if (several || pages_ + failures_ != 1) note(tally());
  console_.clear_progress();
  if (failures_ > 0) return trouble;
  return records_ > 0 || (settings_.format == Format::rrt && pages_ > 0) ? records_found : nothing_found;
}

void Output::interrupt() {
  mutex_.lock();
  if (finished_) return;
  write_or_exit([&] {
    std::string message = "interrupted after " + tally();
    printer_->finish();
    if (pages_ > 0) file_.commit(file_.replaces() ? ".partial" : "");
    if (file_.replaces()) message += "; " + settings_.output + " is left as it was";
    if (file_.replaces() && pages_ > 0) message += ", and a .partial file beside it has these";
    console_.say(message);
  });
  remove_drafts();
}

void Output::remove_drafts() const {
  for (const std::string& draft : drafts_) unlink(draft.c_str());
}

void Output::in_turn(const input::Emit& emit, std::size_t bytes, std::function<void()> action) {
  auto deliver = [this, action = std::move(action)] {
    const std::lock_guard lock(mutex_);
    write_or_exit(action);
  };
  emit(std::move(deliver), bytes);
}

void Output::write_or_exit(const std::function<void()>& action) {
  const std::optional<Error> error = input::attempt(action);
  if (!error) return;
  // A reader that has seen enough, such as head(1), is no fault.
  const bool pipe_closed = error->kind() == ErrorKind::cancelled;
  if (!pipe_closed) console_.say(error->what());
  console_.clear_progress();
  remove_drafts();
  std::_Exit(pipe_closed && failures_ == 0 ? records_found : trouble);
}

void Output::note(const std::string& text) {
  if (!settings_.quiet) console_.say(text);
}

std::string Output::tally() const {
  std::string text = write::counted(pages_, "page");
  if (listless_pages_ > 0) text += " (" + std::to_string(listless_pages_) + " without a list)";
  return text + ", " + write::counted(records_, "record") + ", " + write::counted(failures_, "failure");
}

}  // namespace refrain::cli
