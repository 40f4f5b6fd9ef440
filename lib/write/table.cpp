#include <refrain/write/table.hpp>

#include <refrain/write/text.hpp>

#include "grid.hpp"

#include <algorithm>
#include <optional>

namespace refrain::write {
namespace {

constexpr std::size_t least_table_width = 20;
constexpr std::size_t gutter = 2;
constexpr std::size_t readable_width = 20;  // A text that is cut shorter than this says too little.

struct TableColumn {
  std::string heading;
  ColumnType type = ColumnType::text;
  std::vector<std::string> cells;
  std::size_t filled = 0;   // Cells with a value.
  std::size_t natural = 0;  // The width at which nothing is cut.
  std::size_t usual = 0;    // The width at which nine values in ten are whole.
  std::size_t width = 0;    // 0 if the column is left out.

  [[nodiscard]] bool is_address() const { return type == ColumnType::url || type == ColumnType::image; }
  [[nodiscard]] bool is_numeric() const { return type == ColumnType::number || type == ColumnType::price; }
  [[nodiscard]] bool is_constant() const {
    return cells.size() > 1 && std::equal(cells.begin() + 1, cells.end(), cells.begin());
  }
};

void measure(TableColumn& column) {
  std::vector<std::size_t> widths;
  for (const std::string& cell : column.cells) {
    if (!cell.empty()) widths.push_back(display_width(cell));
  }
  std::sort(widths.begin(), widths.end());
  column.filled = widths.size();
  const std::size_t heading = std::max<std::size_t>(display_width(column.heading), 1);
  column.natural = std::max(heading, widths.empty() ? 0 : widths.back());
  column.usual = std::max(std::min<std::size_t>(heading, 12), widths.empty() ? 0 : widths[widths.size() * 9 / 10]);
}

std::vector<TableColumn> table_columns(const List& list) {
  std::vector<TableColumn> columns;
  for (const std::string& name : column_names(list)) columns.push_back({printable(name)});
  for (std::size_t i = 0; i < list.columns.size(); ++i) columns[i].type = list.columns[i].type;
  std::vector<std::string> row;
  for (const Record& record : list.records) {
    fill_row(list, record, row);
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].cells.push_back(printable(row[i]));
  }
  for (TableColumn& column : columns) measure(column);
  // Addresses are for following, not for reading, so they do not stand between the words.
  std::stable_partition(columns.begin(), columns.end(), [](const TableColumn& column) { return !column.is_address(); });
  return columns;
}

// An address is told from its neighbours by its end, so what they all begin with gives way first:
// https://shop.example/p/kettle and https://shop.example/p/toaster become …/kettle and …/toaster.
void drop_shared_prefix(TableColumn& column) {
  std::optional<std::string_view> shared;
  for (std::string& cell : column.cells) {
    if (cell.starts_with("http://") || cell.starts_with("https://")) cell.erase(0, cell.find('/') + 2);
    if (cell.empty()) continue;
    const std::string_view start = std::string_view(cell).substr(0, cell.size() - 1);
    const std::string_view before = shared.value_or(start);
    shared.emplace(before.begin(), std::mismatch(before.begin(), before.end(), start.begin(), start.end()).first);
  }
  const std::size_t slash = shared.value_or("").rfind('/');
  for (std::string& cell : column.cells) {
    if (slash != std::string_view::npos && slash > 0 && !cell.empty()) cell.replace(0, slash, "…");
  }
  measure(column);
}

// The lower, the more a reader would miss the column.
int tier_of(const TableColumn& column) {
  if (column.type == ColumnType::image) return 5;
  if (column.type == ColumnType::url) return column.heading == "link" ? 2 : 4;
  if (column.filled * 3 < column.cells.size() || column.is_constant()) return 3;
  return column.heading == "title" || column.type == ColumnType::price ? 0 : 1;
}

std::vector<std::pair<int, std::size_t>> indices_by_tier(const std::vector<TableColumn>& columns) {
  std::vector<std::pair<int, std::size_t>> order;
  for (std::size_t index = 0; index < columns.size(); ++index) order.emplace_back(tier_of(columns[index]), index);
  std::sort(order.begin(), order.end());
  return order;
}

// Admits columns by importance, each at a width that is still worth reading. Returns the room that is left.
std::size_t admit(std::vector<TableColumn>& columns, std::size_t room) {
  const std::size_t whole = room;
  bool has_lead = false;  // The first long text is what names a record, so it gets more.
  for (const auto& [tier, index] : indices_by_tier(columns)) {
    TableColumn& column = columns[index];
    const bool lead = !has_lead && column.type == ColumnType::text && column.usual > readable_width;
    has_lead |= lead;
    std::size_t wanted = std::min(column.usual, lead ? std::max(whole * 2 / 5, readable_width) : readable_width);
    if (column.is_numeric() || column.type == ColumnType::date) wanted = std::min<std::size_t>(column.usual, 24);
    if (room == whole) wanted = std::min(wanted, room - gutter);
    if (wanted + gutter > room) continue;
    column.width = wanted;
    room -= wanted + gutter;
  }
  return room;
}

// Hands out `room` a cell at a time to the columns that are narrower than `target` says. Returns what is left.
template <typename Target>
std::size_t widen(std::vector<TableColumn>& columns, std::size_t room, Target target) {
  for (std::size_t before = 0; before != room;) {
    before = room;
    for (TableColumn& column : columns) {
      if (room == 0 || column.width == 0 || column.width >= target(column)) continue;
      ++column.width;
      --room;
    }
  }
  return room;
}

void fit(std::vector<TableColumn>& columns, std::size_t room) {
  std::size_t needed = 0;
  for (const TableColumn& column : columns) needed += column.natural + gutter;
  for (TableColumn& column : columns) {
    if (needed <= room) column.width = column.natural;
    if (needed > room && column.is_address()) drop_shared_prefix(column);
  }
  if (needed <= room) return;
  room = admit(columns, room);
  room = widen(columns, room, [](const TableColumn& c) { return c.is_numeric() ? c.natural : 0; });
  room = widen(columns, room, [](const TableColumn& c) { return c.is_address() ? 0 : c.usual; });
  widen(columns, room, [](const TableColumn& c) { return c.natural; });
}

// Appends a line that holds `text_of(column)` for each column that is shown.
template <typename TextOf>
void draw_line(std::string& out, const std::vector<TableColumn>& columns, TextOf text_of) {
  for (const TableColumn& column : columns) {
    if (column.width == 0) continue;
    const std::string text = clipped(text_of(column), column.width);
    const std::size_t padding = column.width - display_width(text);
    const std::size_t before = column.is_numeric() ? padding : 0;
    out.append(before, ' ').append(text).append(padding - before + gutter, ' ');
  }
  out.erase(out.find_last_not_of(' ') + 1);
  out += '\n';
}

std::string rule(const TableColumn& column) {
  std::string line;
  for (std::size_t i = 0; i < column.width; ++i) line += "─";
  return line;
}

TableColumn row_numbers(std::size_t count) {
  TableColumn column{"#", ColumnType::number};
  for (std::size_t row = 1; row <= count; ++row) column.cells.push_back(std::to_string(row));
  column.width = std::to_string(count).size();
  return column;
}

// A sentence of `before` and as many of `items` as fit in `width`, with `aside` if that leaves room for the first.
std::string enumeration(std::string_view before, const std::vector<std::string>& items, std::string_view aside,
                        std::size_t width) {
  std::string plain;
  std::string with_aside;
  std::string line(before);
  for (std::size_t shown = 1; shown <= items.size(); ++shown) {
    line.append(shown > 1 ? ", " : "").append(items[shown - 1]);
    std::string whole = line;
    if (shown < items.size()) whole += " and " + std::to_string(items.size() - shown) + " more";
    if (shown == 1 || display_width(whole) < width) plain = whole;
    if (display_width(whole.append(aside)) < width) with_aside = whole;
    if (display_width(line) >= width) break;
  }
  return clipped((with_aside.empty() ? plain : with_aside) + '.', width) + '\n';
}

std::string closing_line(const std::vector<TableColumn>& columns, std::size_t count, std::size_t width) {
  std::vector<std::string> left_out;
  for (const TableColumn& column : columns) {
    if (column.width == 0) left_out.push_back(column.heading);
  }
  if (left_out.empty()) return counted(count, "record") + ".\n";
  return enumeration(counted(count, "record") + ". No room for ", left_out, "; --format csv has it all", width);
}

}  // namespace

std::string table(const List& list, std::size_t width) {
  width = std::max(width, least_table_width);
  TableColumn numbers = row_numbers(list.records.size());
  std::vector<TableColumn> columns = table_columns(list);
  fit(columns, width - numbers.width);
  columns.insert(columns.begin(), std::move(numbers));

  std::string out;
  draw_line(out, columns, [](const TableColumn& column) { return column.heading; });
  draw_line(out, columns, rule);
  for (std::size_t row = 0; row < list.records.size(); ++row) {
    draw_line(out, columns, [row](const TableColumn& column) { return std::string_view(column.cells[row]); });
  }
  return out + '\n' + closing_line(columns, list.records.size(), width);
}

std::string other_lists(const Page& page, std::size_t furniture, std::size_t width) {
  std::vector<std::string> lists;
  for (std::size_t rank = 2; rank <= page.lists.size(); ++rank) {
    const List& list = page.lists[rank - 1];
    std::string line = "--list " + std::to_string(rank) + " (" + counted(list.records.size(), "record");
    if (!list.records.empty() && !list.records[0].text.empty()) {
      line += ": " + clipped(printable(list.records[0].text), 20);
    }
    lists.push_back(line + ')');
  }
  width = std::max(width, least_table_width);
  const std::string hidden = counted(furniture, "menu") + " or the like";
  if (!lists.empty()) return enumeration("Other lists: ", lists, furniture > 0 ? "; --all adds " + hidden : "", width);
  return furniture > 0 ? enumeration("Other lists: ", {hidden}, ", which --all shows", width) : "";
}

}  // namespace refrain::write
