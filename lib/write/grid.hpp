// A list as rows and columns, for the formats that have no place for anything else.
#pragma once

#include <refrain/core/page.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace refrain::write {

/// The column that says where a row came from.
inline constexpr std::string_view source_column = "source";

/// A name for a page's own "source" column that is not among `names`.
std::string displaced_source_name(const std::vector<std::string>& names);

/// The names of the list's columns. A list without columns gets one, "text", so that its records are not lost.
std::vector<std::string> column_names(const List& list);

/// Sets `row` to a string for each of `column_names(list)`, empty where the record has no value.
void fill_row(const List& list, const Record& record, std::vector<std::string>& row);

}  // namespace refrain::write
