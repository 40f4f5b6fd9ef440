#include "walk.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/input/batch.hpp>

#include "headers.hpp"

#include <algorithm>
#include <filesystem>

namespace refrain::input {
namespace {

constexpr std::size_t longest_input_name = std::size_t{64} << 10;

// Pages are known by their names or, since mirrors have files such as "list.php?page=2", by how they begin.
bool holds_pages(const std::string& path) {
  std::string_view name = path;
  if (ascii::iends_with(name, ".gz")) name.remove_suffix(3);
  for (const char* extension : {".html", ".htm", ".xhtml", ".shtml", ".mhtml", ".mht", ".warc"}) {
    if (ascii::iends_with(name, extension)) return true;
  }
  try {
    return begins_as_html(Stream(open_file(path)).peek(1024));
  } catch (const Error&) {
    return false;
  }
}

// A key that sorts page2 before page10: each number gets its length in front.
std::string natural_key(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::find_if_not(name.begin(), name.end(), ascii::is_digit) - name.begin();
    std::string_view piece = name.substr(0, std::max<std::size_t>(digits, 1));
    name.remove_prefix(piece.size());
    while (piece.size() > 1 && piece[0] == '0') piece.remove_prefix(1);
    if (digits > 0) key.append(1, '0').append(1, static_cast<char>(piece.size()));
    key += piece;
  }
  return key;
}

}  // namespace

InputWalk::InputWalk(const std::vector<std::string>& inputs, const std::vector<std::string>& lists)
    : lists_(lists.rbegin(), lists.rend()) {
  for (const std::string& input : inputs) pending_.push_back({input});
  std::reverse(pending_.begin(), pending_.end());
}

std::optional<InputWalk::Entry> InputWalk::next() {
  while (!pending_.empty() || !lists_.empty()) {
    const bool from_list = pending_.empty();
    const Pending input = from_list ? Pending{lists_.back()} : std::move(pending_.back());
    try {
      if (from_list) {
        read_list_line();
        continue;
      }
      pending_.pop_back();
      if (input.name == "-" || is_url(input.name)) return Entry{input.name, std::nullopt, true};
      std::error_code ignored;  // Opening the file will name the fault.
      const std::filesystem::file_status status = std::filesystem::status(input.name, ignored);
      if (is_directory(status)) {
        if (!input.found || !std::filesystem::is_symlink(input.name, ignored)) enter(input.name);
      } else if (!input.found || (is_regular_file(status) && holds_pages(input.name))) {
        return Entry{input.name, std::nullopt, is_other(status)};
      }
    } catch (const Error& error) {
      if (from_list) {
        list_.reset();
        lists_.pop_back();
      }
      return Entry{input.name, error};
    }
  }
  return std::nullopt;
}

void InputWalk::read_list_line() {
  if (!list_) list_.emplace(open_file(lists_.back()));
  std::string_view line = list_->take_line(longest_input_name);
  if (line.empty()) {
    if (list_->fault()) throw Error(*list_->fault());
    list_.reset();
    lists_.pop_back();
    return;
  }
  if (line.size() == longest_input_name || line.find('\0') != std::string_view::npos) {
    throw Error(ErrorKind::damaged_input, "this is not a list of paths and URLs, one a line, in UTF-8");
  }
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  line = ascii::trim(line);
  if (!line.empty() && !line.starts_with('#')) pending_.push_back({std::string(line)});
}

void InputWalk::enter(const std::string& directory) {
  std::vector<std::pair<std::string, std::string>> children;
  std::error_code fault;
  for (std::filesystem::directory_iterator at(directory, fault), end; !fault && at != end; at.increment(fault)) {
    const std::string name = at->path().filename();
    if (!name.starts_with('.')) children.emplace_back(natural_key(name), at->path());
  }
  std::sort(children.rbegin(), children.rend());
  for (auto& child : children) pending_.push_back({std::move(child.second), true});
  if (fault) throw Error(ErrorKind::io, "cannot read the directory: " + fault.message());
}

}  // namespace refrain::input
