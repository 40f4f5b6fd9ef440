#include "printer.hpp"

#include <refrain/extract/document.hpp>
#include <refrain/extract/reduce.hpp>
#include <refrain/report.hpp>
#include <refrain/write/json.hpp>
#include <refrain/write/table.hpp>
#include <refrain/write/text.hpp>

#include <algorithm>
#include <utility>

namespace refrain::cli {
namespace {

std::size_t records_in(const Page& page) {
  std::size_t count = 0;
  for (const List& list : page.lists) count += list.records.size();
  return count;
}

// What stands around and between the texts of the pages.
struct Frame {
  std::string opening;
  std::string separator;
  std::string closing;
};

// A format in which each page has a text of its own.
class TextPrinter : public Printer {
 public:
  explicit TextPrinter(Sink sink, Frame frame = {}) : sink_(std::move(sink)), frame_(std::move(frame)) {}

  void finish() override { sink_(begun_ ? frame_.closing : frame_.opening + frame_.closing); }

 protected:
  void print(std::string_view text) {
    sink_(std::exchange(begun_, true) ? frame_.separator : frame_.opening);
    sink_(text);
  }

  Piece piece(std::string text, std::size_t records = 0) {
    const std::size_t bytes = text.capacity();
    return {[this, text = std::move(text)] { print(text); }, bytes, records};
  }

 private:
  Sink sink_;
  Frame frame_;
  bool begun_ = false;
};

class JsonPrinter : public TextPrinter {
 public:
  JsonPrinter(Sink sink, bool as_array)
      : TextPrinter(std::move(sink), as_array ? Frame{"[", ",", "\n]\n"} : Frame{}), as_array_(as_array) {}

  Piece page(const Finding& finding) override {
    return piece(laid_out(write::jsonl(finding.source, finding.page)), records_in(finding.page));
  }

  Piece failure(std::string_view source, const Error& error) override {
    return piece(laid_out(write::jsonl(source, error)));
  }

 private:
  [[nodiscard]] std::string laid_out(std::string line) const {
    return as_array_ ? '\n' + write::indented(line, 1) : std::move(line);
  }

  bool as_array_;
};

class RecordsPrinter : public TextPrinter {
 public:
  using TextPrinter::TextPrinter;

  Piece page(const Finding& finding) override {
    if (finding.page.lists.empty()) return {};
    const List& list = finding.page.lists.front();
    return piece(write::records(list, finding.among_others ? finding.source : ""), list.records.size());
  }
};

class ReportPrinter : public TextPrinter {
 public:
  explicit ReportPrinter(Sink sink) : TextPrinter(std::move(sink), {report_opening(), "", report_closing()}) {}

  Piece page(const Finding& finding) override {
    return piece(report_section(finding.html, finding.page, finding.options, finding.source), records_in(finding.page));
  }

  Piece failure(std::string_view source, const Error& error) override {
    return piece(report_failure(source, error.what()));
  }
};

class RrtPrinter : public TextPrinter {
 public:
  explicit RrtPrinter(Sink sink) : TextPrinter(std::move(sink), {.separator = "\n"}) {}

  Piece page(const Finding& finding) override {
    const Reduction reduction = reduce(finding.html, finding.options);
    const std::string heading = finding.among_others ? write::printable(finding.source) + '\n' : "";
    const std::string size = std::to_string(static_cast<std::size_t>(reduction.size));
    return piece(heading + write::printable(reduction.rrt) + "\nsize " + size + ", from a tree of " +
                     std::to_string(reduction.nodes) + " nodes\n",
                 records_in(finding.page));
  }
};

class TablePrinter : public TextPrinter {
 public:
  TablePrinter(Sink sink, const Settings& settings, std::size_t width)
      : TextPrinter(std::move(sink), {.separator = "\n"}), settings_(settings), width_(width) {}

  Piece page(const Finding& finding) override {
    const Page& page = finding.page;
    if (page.lists.empty()) return {};
    std::string heading = finding.among_others ? write::clipped(write::printable(finding.source), width_) + "\n\n" : "";
    if (settings_.pages > 1) return listing_piece(std::move(heading), page.lists.front(), finding.follows);
    if (settings_.options.all && settings_.options.list == 0)
      return piece(heading + all_tables(page), records_in(page));
    return piece(heading + write::table(page.lists.front(), width_) +
                     write::other_lists(page, hidden_furniture(finding), width_),
                 page.lists.front().records.size());
  }

  void finish() override { end_listing(); }

 private:
  // This parses the page again, so it is done only for a person who is looking at one page.
  [[nodiscard]] std::size_t hidden_furniture(const Finding& finding) const {
    if (finding.among_others || finding.options.list != 0 || !settings_.template_path.empty()) return 0;
    Options options = finding.options;
    options.all = true;
    const std::vector<ranking::RankedList> lists = Document(finding.html, options).find_lists();
    return std::count_if(lists.begin(), lists.end(), [](const auto& list) { return list.kind == ListKind::furniture; });
  }

  [[nodiscard]] std::string all_tables(const Page& page) const {
    std::string text;
    for (std::size_t rank = 1; rank <= page.lists.size(); ++rank) {
      const List& list = page.lists[rank - 1];
      const std::string title =
          "List " + std::to_string(rank) + " (" + std::string(name(list.kind)) + "): " + list.selector;
      text.append(rank > 1 ? "\n" : "").append(write::clipped(write::printable(title), width_)).append("\n\n");
      text += write::table(list, width_);
    }
    return text;
  }

  // The widths of a listing's columns are known only at its end, so its records are gathered until then.
  Piece listing_piece(std::string heading, const List& list, bool follows) {
    std::size_t bytes = 0;
    for (const Record& record : list.records) bytes += 2 * record.text.size();
    const auto gather = [this, heading = std::move(heading), list, follows] {
      if (!follows) {
        end_listing();
        listing_heading_ = heading;
      }
      for (const Column& column : list.columns) {
        const auto is_same = [&](const Column& known) { return known.name == column.name; };
        if (std::none_of(listing_.columns.begin(), listing_.columns.end(), is_same)) listing_.columns.push_back(column);
      }
      listing_.records.insert(listing_.records.end(), list.records.begin(), list.records.end());
    };
    return {gather, bytes, list.records.size()};
  }

  void end_listing() {
    if (!listing_.records.empty()) print(listing_heading_ + write::table(std::exchange(listing_, {}), width_));
  }

  const Settings& settings_;
  std::size_t width_;
  std::string listing_heading_;
  List listing_;
};

class SheetPrinter : public Printer {
 public:
  /// Rows wait for the last page's columns, unless the columns are `fixed`.
  SheetPrinter(Sink sink, const write::Dialect& dialect, bool fixed)
      : sink_(std::move(sink)), dialect_(dialect), fixed_(fixed), sheet_(dialect) {}

  Piece page(const Finding& finding) override {
    if (finding.page.lists.empty()) return {};
    const List& list = finding.page.lists.front();
    write::Rows rows(list, finding.among_others ? finding.source : "", dialect_);
    const std::size_t bytes = rows.bytes();
    auto add = [this, rows = std::move(rows)] {
      sheet_.add(rows);
      if (fixed_) sheet_.flush(sink_);
    };
    return {std::move(add), bytes, list.records.size()};
  }

  void finish() override { sheet_.flush(sink_); }

 private:
  Sink sink_;
  write::Dialect dialect_;
  bool fixed_;
  write::Sheet sheet_;
};

}  // namespace

std::unique_ptr<Printer> make_printer(const Settings& settings, std::size_t width, Sink sink) {
  switch (settings.format) {
    case Format::table: return std::make_unique<TablePrinter>(std::move(sink), settings, width);
    case Format::jsonl:
    case Format::json: return std::make_unique<JsonPrinter>(std::move(sink), settings.format == Format::json);
    case Format::records: return std::make_unique<RecordsPrinter>(std::move(sink));
    case Format::html: return std::make_unique<ReportPrinter>(std::move(sink));
    case Format::rrt: return std::make_unique<RrtPrinter>(std::move(sink));
    case Format::csv:
    case Format::tsv: break;
  }
  return std::make_unique<SheetPrinter>(std::move(sink), settings.dialect, !settings.template_path.empty());
}

}  // namespace refrain::cli
