// What extraction returns. Everything here owns its data, and every string is valid UTF-8.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace refrain {

/// What a column's values look like. It only describes them: values are always the page's own strings.
enum class ColumnType { text, number, price, date, url, image };

struct Column {
  std::string name;  ///< Unique in its list.
  ColumnType type = ColumnType::text;

  friend bool operator==(const Column&, const Column&) = default;
};

/// A string, or several where the field repeats within a record, as tags do.
using Value = std::variant<std::string, std::vector<std::string>>;

struct Field {
  std::string name;  ///< Its column's name.
  Value value;       ///< Never empty.

  friend bool operator==(const Field&, const Field&) = default;
};

struct Record {
  std::vector<std::string> xpath;  ///< One absolute path for each sibling node of the record.
  std::string text;                ///< All that a reader sees in it.
  std::vector<Field> fields;       ///< In column order. A missing value has no field.

  /// The value in the column `name`, or null.
  [[nodiscard]] const Value* find(std::string_view name) const;
  /// The value in the column `name` as `join` gives it, or "".
  [[nodiscard]] std::string get(std::string_view name) const;

  friend bool operator==(const Record&, const Record&) = default;
};

enum class ListKind {
  content,    ///< What the page is about.
  furniture,  ///< A menu, pager, filter, footer or sidebar.
};

struct List {
  ListKind kind = ListKind::content;
  double score = 0;      ///< From 0 to 1; higher is likelier to be the page's main list.
  std::string selector;  ///< A CSS selector for the first element of each record.
  std::vector<Column> columns;
  std::vector<Record> records;  ///< In reading order.

  friend bool operator==(const List&, const List&) = default;
};

struct Page {
  std::string url;          ///< The address that was given, or else the one that the page states; may be empty.
  std::string encoding;     ///< The WHATWG name of the encoding that was used, in lower case.
  std::string next;         ///< The next page of the listing, or empty.
  std::string note;         ///< Where there is no list, a sentence that says so and gives the likely cause.
  std::vector<List> lists;  ///< Best first.

  friend bool operator==(const Page&, const Page&) = default;
};

/// A value as one string, with ", " between repeats.
[[nodiscard]] std::string join(const Value& value);

/// The enumerators' own spellings, as in JSON output.
[[nodiscard]] std::string_view name(ColumnType type);
[[nodiscard]] std::string_view name(ListKind kind);

}  // namespace refrain
