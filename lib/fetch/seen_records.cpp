#include "seen_records.hpp"

#include <refrain/core/hash.hpp>

namespace refrain::fetch {
namespace {

std::uint64_t fingerprint(std::string_view text) { return std::hash<std::string_view>()(text); }

/// A record is its text and its addresses: the tiles of a gallery may differ only in the latter.
std::uint64_t fingerprint(const Record& record, const std::unordered_set<std::string_view>& address_columns) {
  std::uint64_t hash = fingerprint(record.text);
  for (const Field& field : record.fields) {
    if (address_columns.contains(field.name)) hash = mix(hash, fingerprint(join(field.value)));
  }
  return hash;
}

/// A fingerprint of the records' texts in order, or 0 if the texts alone do not tell the records apart.
std::uint64_t wording(const List& list) {
  std::unordered_set<std::string_view> texts;
  std::uint64_t hash = 0;
  for (const Record& record : list.records) {
    texts.insert(record.text);
    hash = mix(hash, fingerprint(record.text));
  }
  return texts.size() > 1 && 2 * texts.size() > list.records.size() ? hash : 0;
}

}  // namespace

void SeenRecords::keep_new(List& list) {
  // Past its end, a site may give its last page again and again, with links that differ: `/tea?from=page41`.
  if (const std::uint64_t page = wording(list); page != 0 && !pages_.insert(page).second) list.records.clear();

  std::unordered_set<std::string_view> address_columns;
  for (const Column& column : list.columns) {
    if (column.type == ColumnType::url || column.type == ColumnType::image) address_columns.insert(column.name);
  }
  std::vector<std::uint64_t> fresh;
  std::erase_if(list.records, [&](const Record& record) {
    return records_.contains(fresh.emplace_back(fingerprint(record, address_columns)));
  });
  records_.insert(fresh.begin(), fresh.end());
}

}  // namespace refrain::fetch
