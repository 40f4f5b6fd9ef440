#pragma once

#include <refrain/core/limits.hpp>
#include <refrain/core/page.hpp>
#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>
#include <refrain/url/base.hpp>

#include <span>
#include <vector>

namespace refrain::columns {

/// A list's records, aligned. Each record has its `text` and `fields`; `xpath` is left to the caller.
struct Table {
  std::vector<Column> columns;
  std::vector<Record> records;  ///< One for each span, in the same order.
};

/// Aligns the records at `spans`, which are in reading order, into named and typed columns. Links and images are
/// resolved against `base`. Takes time and memory linear in the records' size, and the result depends on nothing else.
/// Throws Error{too_many_cells} or Error{too_much_work} past `limits`.
[[nodiscard]] Table tabulate(const reading::PageView& view, const url::Base& base,
                             std::span<const records::RecordSpan> spans, const Limits& limits = {});

}  // namespace refrain::columns
