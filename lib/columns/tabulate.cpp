#include <refrain/columns/layout.hpp>
#include <refrain/columns/tabulate.hpp>
#include <refrain/core/memory.hpp>

#include "choice.hpp"
#include "looks.hpp"
#include "marks.hpp"

namespace refrain::columns {
namespace {

// Copies cells into records, a record at a time so that each is written once.
class TableWriter {
 public:
  TableWriter(Listing& listing, const Values& values, const url::Base& base)
      : listing_(listing), values_(values), base_(base) {}

  void add(const LayoutColumn& column, const Cells& cells) {
    const Reading reading = column.sources.empty() ? Reading::text : column.sources.front().reading;
    cursors_.push_back({&column, cells, reading == Reading::link || reading == Reading::image});
  }

  Table write() {
    listing_.check_cells(cursors_.size() * listing_.spans.size());
    Table table;
    table.columns.reserve(cursors_.size());
    for (const Cursor& cursor : cursors_) table.columns.push_back(cursor.column->column);
    reserve_to_fill(table.records, listing_.spans.size());
    table.records.resize(listing_.spans.size());
    for (std::uint32_t number = 0; number < table.records.size(); ++number) {
      Record& record = table.records[number];
      text_.clear();
      listing_.append_text({listing_.spans[number].begin, listing_.spans[number].end, number}, text_);
      record.text = text_;
      std::size_t filled = 0;
      for (const Cursor& cursor : cursors_) filled += cursor.is_at(number);
      record.fields.reserve(filled);
      for (Cursor& cursor : cursors_) {
        if (cursor.is_at(number)) record.fields.push_back({cursor.column->column.name, take_value(cursor, number)});
      }
    }
    return table;
  }

 private:
  struct Cursor {
    const LayoutColumn* column;
    std::span<const Cell> rest;
    bool is_address;

    [[nodiscard]] bool is_at(std::uint32_t record) const { return !rest.empty() && rest.front().record == record; }
  };

  std::string take_string(Cursor& cursor) {
    const std::string_view text = values_[cursor.rest.front()];
    cursor.rest = cursor.rest.subspan(1);
    std::string value = cursor.is_address ? base_.resolve(text) : std::string(text);
    listing_.spend_on_bytes(value.size() + cursor.column->column.name.size());
    return value;
  }

  // Several paragraphs are one text. Several of anything else are a list, also in a column that had none so far.
  Value take_value(Cursor& cursor, std::uint32_t record) {
    std::string first = take_string(cursor);
    if (!cursor.column->list && !cursor.is_at(record)) return first;
    std::vector<std::string> items;
    items.push_back(std::move(first));
    std::size_t longest = items[0].size();
    while (cursor.is_at(record)) longest = std::max(longest, items.emplace_back(take_string(cursor)).size());
    if (cursor.column->list || cursor.is_address || longest <= longest_figure) return items;
    for (std::size_t i = 1; i < items.size(); ++i) items[0].append(" ").append(items[i]);
    return std::move(items[0]);
  }

  Listing& listing_;
  const Values& values_;
  const url::Base& base_;
  std::vector<Cursor> cursors_;
  std::string text_;
};

}  // namespace

Table tabulate(const reading::PageView& view, const url::Base& base, std::span<const records::RecordSpan> spans,
               const Limits& limits) {
  Listing listing(view, spans, limits);
  const SlotTree tree = grow_slots(listing);
  Drafting drafting(listing, tree);
  const std::vector<LayoutColumn> columns = choose_columns(drafting);
  TableWriter writer(listing, drafting.values, base);
  for (std::size_t i = 0; i < columns.size(); ++i) writer.add(columns[i], drafting.drafts[i].cells);
  return writer.write();
}

Table tabulate(const reading::PageView& view, const url::Base& base, std::span<const records::RecordSpan> spans,
               const Layout& layout, const Limits& limits) {
  Listing listing(view, spans, limits);
  const SlotTree tree = grow_slots(listing, layout.parts);
  Values values(listing, tree);
  std::vector<Cells> cells;
  cells.reserve(layout.columns.size());
  TableWriter writer(listing, values, base);
  for (const LayoutColumn& column : layout.columns)
    writer.add(column, cells.emplace_back(read_column(values, tree, layout, column)));
  return writer.write();
}

}  // namespace refrain::columns
