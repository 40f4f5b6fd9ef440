#include "list_card.hpp"

#include <algorithm>
#include <cmath>

namespace refrain::reporting {
namespace {

// Browsers take seconds to lay out a table of many thousand rows, so the rest wait for a click.
constexpr std::size_t rows_shown_at_first = 500;

void write_heading(const PlacedList& placed, Markup& out) {
  const List& list = *placed.list;
  out << "<header><span class=rank>" << (placed.rank == 0 ? "T" : std::to_string(placed.rank)) << "</span><h2>"
      << count_of(list.records.size(), "record") << " <small>in " << count_of(list.columns.size(), "column")
      << "</small></h2><span class=kind>" << name(list.kind) << "</span>";
  const auto percent = static_cast<std::size_t>(std::lround(std::clamp(list.score, 0.0, 1.0) * 100));
  out << "<span class=score>score <span class=bar><i style=\"width:" << percent << "%\"></i></span><b>" << percent / 100
      << "." << percent / 10 % 10 << percent % 10 << "</b></span></header>\n";
}

void write_facts(const PlacedList& placed, Markup& out) {
  out << "<dl class=facts><dt>Selector<dd class=selector>";
  if (placed.list->selector.empty()) {
    out << "None, as the records are bare text";
  } else {
    out << "<code>" << Text{placed.list->selector} << "</code><button class=copy>Copy</button>";
  }
  out << "<dt>Why here<dd><ul class=reasons>";
  if (placed.rank == 0) out << "<li>chosen by a template";
  for (const ranking::Reason& reason : placed.reasons) {
    const auto tenths = static_cast<std::size_t>(std::lround(std::abs(reason.effect) * 10));
    out << "<li title=\"Its effect on the score's log-odds\">" << Text{reason.text}
        << (reason.effect < 0 ? " <b class=against>&minus;" : " <b>+") << tenths / 10 << "." << tenths % 10 << "</b>";
  }
  out << "</ul></dl>\n";
}

void write_value(const Value& value, Markup& out) {
  if (const auto* one = std::get_if<std::string>(&value)) {
    out << "<bdi>" << Text{*one} << "</bdi>";
    return;
  }
  for (const std::string& part : std::get<std::vector<std::string>>(value)) {
    out << "<bdi class=part>" << Text{part} << "</bdi> ";
  }
}

void write_row(const List& list, std::size_t index, Markup& out) {
  const Record& record = list.records[index];
  out << "<tr data-xpath=\"";
  for (const std::string& path : record.xpath) out << (&path == record.xpath.data() ? "" : "\n") << Text{path};
  out << "\"><th>" << index + 1;
  auto field = record.fields.begin();  // Fields are in column order.
  for (const Column& column : list.columns) {
    out << "<td class=" << name(column.type) << ">";
    if (field == record.fields.end() || field->name != column.name) continue;
    out << "<div>";
    write_value((field++)->value, out);
    out << "</div>";
  }
  out << "\n";
}

void write_table(const List& list, Markup& out) {
  out << "<div class=rows tabindex=0><table style=--columns:" << list.columns.size() << "><thead><tr><th>";
  for (const Column& column : list.columns) {
    out << "<th class=" << name(column.type) << "><b>" << Text{column.name} << "</b><small>" << name(column.type)
        << "</small>";
  }
  out << "<tbody>\n";
  for (std::size_t index = 0; index < list.records.size(); ++index) {
    if (index == rows_shown_at_first) out << "<tbody hidden>";
    write_row(list, index, out);
  }
  out << "</table>";
  if (list.records.size() > rows_shown_at_first) {
    out << "<button class=more>Show all " << count_of(list.records.size(), "record") << "</button>";
  }
  out << "</div>";
}

}  // namespace

std::string count_of(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

void write_card(const PlacedList& placed, Markup& out) {
  out << "<article class=list data-hue=" << placed.hue() << ">";
  write_heading(placed, out);
  write_facts(placed, out);
  write_table(*placed.list, out);
  out << "</article>\n";
}

}  // namespace refrain::reporting
