#include "grid.hpp"

#include <algorithm>

namespace refrain::write {

std::string displaced_source_name(const std::vector<std::string>& names) {
  for (int suffix = 2;; ++suffix) {
    std::string name = std::string(source_column) + '_' + std::to_string(suffix);
    if (std::find(names.begin(), names.end(), name) == names.end()) return name;
  }
}

std::vector<std::string> column_names(const List& list) {
  if (list.columns.empty()) return {"text"};
  std::vector<std::string> names;
  names.reserve(list.columns.size());
  for (const Column& column : list.columns) names.push_back(column.name);
  return names;
}

void fill_row(const List& list, const Record& record, std::vector<std::string>& row) {
  if (list.columns.empty()) return row.assign(1, record.text);
  const std::size_t count = list.columns.size();
  row.assign(count, {});
  // Fields come in column order, so each search goes on from the last. It wraps round for the sake of merged lists.
  std::size_t column = 0;
  for (const Field& field : record.fields) {
    for (std::size_t tried = 0; tried < count; ++tried, column = (column + 1) % count) {
      if (list.columns[column].name != field.name) continue;
      row[column] = join(field.value);
      break;
    }
  }
}

}  // namespace refrain::write
