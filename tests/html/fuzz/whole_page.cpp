// Any bytes give a page in valid UTF-8 whose fields are in their columns, or a typed error.
#include <refrain/encoding/decode.hpp>
#include <refrain/refrain.hpp>
#include <refrain/write/json.hpp>

#include <algorithm>

#include "require.hpp"

namespace {

using namespace refrain;
using test::require;

void check_utf8(const std::string& text) {
  const std::string line = " " + text;  // So that no byte-order mark leads.
  require(encoding::decode(line, "utf-8").text() == line, "not UTF-8: " + text);
}

void check_list(const List& list) {
  require(list.score >= 0 && list.score <= 1, "a score is out of range");
  require(!list.records.empty(), "a list is empty");
  check_utf8(list.selector);
  for (const Column& column : list.columns) check_utf8(column.name);
  for (const Record& record : list.records) {
    require(!record.xpath.empty(), "a record has no path");
    check_utf8(record.text);
    auto column = list.columns.begin();
    for (const Field& field : record.fields) {
      column = std::find_if(column, list.columns.end(), [&](const Column& each) { return each.name == field.name; });
      require(column != list.columns.end(), "a field is out of its column: " + field.name);
      ++column;
      check_utf8(join(field.value));
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Options options;
  options.all = size % 2 == 0;
  options.exact = size % 7 == 0;
  if (size % 3 == 0) options.base_url = "https://shop.example/a/b?page=2";
  if (size % 11 == 0) options.width = full_width;
  options.limits = {.depth = 200, .attributes = 50, .nodes = 20'000, .cells = 100'000, .work = 20'000'000};
  try {
    const Page page = extract(test::as_text(data, size), options);
    for (const List& list : page.lists) check_list(list);
    check_utf8(write::jsonl("page", page));
  } catch (const Error& error) {
    require(error.kind() != ErrorKind::out_of_memory, error.what());
  }
  return 0;
}
