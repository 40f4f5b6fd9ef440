#include "run.hpp"

#include "watcher.hpp"

#include <refrain/fetch/listing.hpp>
#include <refrain/input/batch.hpp>
#include <refrain/input/outcome.hpp>

#include <algorithm>
#include <filesystem>

namespace refrain::cli {
namespace {

std::optional<Template> load_template(const std::string& path) {
  if (path.empty()) return std::nullopt;
  try {
    const input::Capture file = input::Reader(path).next().value_or(input::Capture());
    if (file.error) throw Error(*file.error);
    return Template::from_json(file.html);
  } catch (const Error& error) {
    throw Error(error.kind(), path + ": " + error.what());
  }
}

// Judged by the arguments, not by what they turn out to hold, so that a script gets the same columns every day.
bool names_several_inputs(const Settings& settings) {
  std::error_code ignored;
  return settings.inputs.size() != 1 || !settings.input_lists.empty() ||
         std::filesystem::is_directory(settings.inputs.front(), ignored);
}

// A password in a URL must not be copied into the results.
std::string without_credentials(std::string url) {
  const std::size_t host = url.find("://") + 3;
  const std::size_t at = url.substr(0, url.find_first_of("/?#", host)).rfind('@');
  return at == std::string::npos ? url : url.erase(host, at + 1 - host);
}

// What is done with each page, on the worker threads.
class Extraction {
 public:
  explicit Extraction(const Settings& settings)
      : settings_(settings), layout_(load_template(settings.template_path)), output_(settings) {}

  ExitStatus run() {
    Watcher::Callbacks callbacks{.stop = [this] { output_.interrupt(); },
                                 .abandon = [this] { output_.remove_drafts(); }};
    if (output_.has_progress()) callbacks.tick = [this] { output_.show_progress(); };
    const Watcher watcher(std::move(callbacks));
    // Bad fetch settings are one mistake, not a failure of every URL. A run over files never starts libcurl.
    if (settings_.may_fetch()) client_.emplace(settings_.fetch);
    input::run({.inputs = settings_.inputs,
                .lists = settings_.input_lists,
                .limits = settings_.options.limits,
                .concurrency = settings_.concurrency,
                .on_capture = [this](const input::Capture& capture, const input::Emit& emit) { visit(capture, emit); },
                .on_url = [this](const std::string& url, const input::Emit& emit) { download(url, emit); }});
    return output_.finish(several_ || settings_.pages > 1);
  }

 private:
  void visit(const input::Capture& capture, const input::Emit& emit) {
    const input::Outcome outcome = input::extract(capture, settings_.options, layout_ ? &*layout_ : nullptr);
    if (outcome.error) return output_.emit_failure(capture.source, *outcome.error, emit);
    const Options options = capture.options(settings_.options);
    const Finding finding{capture.source, capture.html, options, outcome.page, several_ || capture.archived};
    output_.emit_page(finding, capture.archived, emit);
    offer_template(finding, emit);
  }

  void download(const std::string& url, const input::Emit& emit) {
    const std::string source = without_credentials(url);
    const auto error = input::attempt([&] {
      fetch::Listing listing(client_.value(), url, settings_.pages, settings_.options, layout_);
      read_listing(listing, source, emit);
    });
    if (error) output_.emit_failure(source, *error, emit);
  }

  void read_listing(fetch::Listing& listing, const std::string& source, const input::Emit& emit) {
    for (bool follows = false; const std::optional<fetch::Visit> visit = listing.next(); follows = true) {
      const Finding finding{
          follows ? visit->response.url : source, visit->response.body, visit->options, visit->page, several_, follows};
      output_.emit_page(finding, false, emit);
      if (settings_.pages == 1) offer_template(finding, emit);
    }
    if (settings_.pages == 1) return;
    const fetch::Ending& ending = listing.ending();
    if (ending.error) {
      output_.emit_failure(ending.url, *ending.error, emit);
    } else if (ending.reason != fetch::Stop::last_page && !ending.url.empty()) {
      output_.emit_note(source + ": " + ending.message, emit);
    }
    // This template has the columns of all the pages.
    const std::optional<Template>& layout = listing.layout();
    if (layout && output_.wants_template()) output_.emit_template(source, layout->to_json(), emit);
  }

  void offer_template(const Finding& finding, const input::Emit& emit) {
    if (!output_.wants_template() || finding.page.lists.empty()) return;
    const std::string source(finding.source);
    std::string json;
    const auto error = input::attempt([&] { json = learn_template(finding.html, finding.options).to_json(); });
    if (error) return output_.emit_failure(source, *error, emit);
    output_.emit_template(source, json, emit);
  }

  const Settings& settings_;
  const bool several_ = names_several_inputs(settings_);
  const std::optional<Template> layout_;
  Output output_;
  std::optional<fetch::Client> client_;
};

}  // namespace

ExitStatus run(const Settings& settings) { return Extraction(settings).run(); }

}  // namespace refrain::cli
