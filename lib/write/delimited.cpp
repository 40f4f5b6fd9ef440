#include <refrain/write/delimited.hpp>

#include <refrain/core/error.hpp>
#include <refrain/write/text.hpp>

#include "formula.hpp"
#include "grid.hpp"
#include "spool.hpp"

#include <algorithm>
#include <unordered_map>

namespace refrain::write {
namespace {

constexpr char cell_end = '\x1F';  // A control code, so no finished cell holds it.
constexpr std::size_t sink_bytes = std::size_t{64} << 10;

std::string finished_cell(std::string_view value, const Dialect& dialect) {
  const bool tabs = dialect.separator == '\t';
  std::string text = tabs ? printable(value) : printable_lines(value);
  if (dialect.neutralize && is_formula(text)) text.insert(0, 1, '\'');
  const auto is_special = [&](char c) { return c == dialect.separator || c == '"' || c == '\n'; };
  // Readers of TSV take a leading quotation mark as CSV's, and would strip it from "=1+1".
  if (tabs ? !text.starts_with('"') : std::none_of(text.begin(), text.end(), is_special)) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted += '"';
}

}  // namespace

Rows::Rows(const List& list, std::string_view source, const Dialect& dialect)
    : names_(column_names(list)), has_source_(!source.empty()) {
  const std::string origin = finished_cell(source, dialect) + cell_end;
  std::vector<std::string> row;
  for (const Record& record : list.records) {
    fill_row(list, record, row);
    cells_ += origin;
    for (const std::string& value : row) cells_.append(finished_cell(value, dialect)).push_back(cell_end);
  }
}

// A row has the source at place 0, and then the columns. An item of the spool is the number of a list's cells in a
// row, the place of each, and the list's rows.
class Sheet::State {
 public:
  explicit State(const Dialect& dialect) : dialect_(dialect) {}

  void add(const std::vector<std::string>& names, std::string_view cells, bool has_source) {
    const auto is_known = [&](const std::string& name) { return places_.contains(name); };
    if (has_header_ && ((has_source && !has_source_) || !std::all_of(names.begin(), names.end(), is_known))) {
      throw Error(ErrorKind::bad_option, "a column cannot be added once the header is written");
    }
    has_source_ |= has_source;
    std::string item;
    append_number(item, names.size() + 1);
    append_number(item, 0);
    for (const std::string& name : names) {
      const auto [place, is_new] = places_.try_emplace(name, names_.size() + 1);
      if (is_new) names_.push_back(name);
      append_number(item, place->second);
    }
    spool_.push(item += cells);
  }

  void flush(const std::function<void(std::string_view)>& sink) {
    if (names_.empty()) return;
    if (!has_header_) write_header();
    spool_.drain([&](std::string_view item) {
      std::vector<std::size_t> places(take_number(item));
      for (std::size_t& place : places) place = take_number(item);
      std::vector<std::string_view> row(names_.size() + 1);
      while (!item.empty()) {
        for (const std::size_t place : places) {
          row[place] = item.substr(0, item.find(cell_end));
          item.remove_prefix(row[place].size() + 1);
        }
        write_row(row);
        if (out_.size() >= sink_bytes) pass_on(sink);
      }
    });
    pass_on(sink);
  }

 private:
  void write_header() {
    has_header_ = true;
    if (dialect_.excel) out_ += "\xEF\xBB\xBF";
    std::vector<std::string> cells{std::string(source_column)};
    for (const std::string& name : names_) {
      cells.push_back(
          finished_cell(has_source_ && name == source_column ? displaced_source_name(names_) : name, dialect_));
    }
    write_row({cells.begin(), cells.end()});
  }

  void write_row(const std::vector<std::string_view>& row) {
    const std::size_t first = has_source_ ? 0 : 1;
    for (std::size_t place = first; place < row.size(); ++place) {
      if (place > first) out_ += dialect_.separator;
      out_ += row[place];
    }
    if (row.size() == first + 1 && row[first].empty()) out_ += "\"\"";  // Readers pass over a blank line.
    out_ += dialect_.excel ? "\r\n" : "\n";
  }

  void pass_on(const std::function<void(std::string_view)>& sink) {
    if (!out_.empty()) sink(out_);
    out_.clear();
  }

  Dialect dialect_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> places_;
  bool has_source_ = false;
  bool has_header_ = false;
  Spool spool_;
  std::string out_;
};

Sheet::Sheet(const Dialect& dialect) : state_(std::make_unique<State>(dialect)) {}
Sheet::Sheet(Sheet&&) noexcept = default;
Sheet& Sheet::operator=(Sheet&&) noexcept = default;
Sheet::~Sheet() = default;

void Sheet::add(const Rows& rows) { state_->add(rows.names_, rows.cells_, rows.has_source_); }

void Sheet::flush(const std::function<void(std::string_view)>& sink) { state_->flush(sink); }

std::string delimited(const List& list, const Dialect& dialect) {
  Sheet sheet(dialect);
  sheet.add(Rows(list, {}, dialect));
  std::string out;
  sheet.flush([&](std::string_view lines) { out += lines; });
  return out;
}

}  // namespace refrain::write
