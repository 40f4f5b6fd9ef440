#include <refrain/columns/tabulate.hpp>

namespace refrain::columns {

Table tabulate(const reading::PageView& view, const url::Base&, std::span<const records::RecordSpan> spans,
               const Limits&) {
  Table table{.columns = {{"text"}}};
  for (const records::RecordSpan& span : spans) {
    Record& record = table.records.emplace_back();
    const bool has_replies = span.replies_begin < span.replies_end;
    view.append_text(span.begin, has_replies ? span.replies_begin : span.end, record.text);
    if (has_replies) view.append_text(span.replies_end, span.end, record.text);
    if (!record.text.empty()) record.fields.push_back({"text", record.text});
  }
  return table;
}

}  // namespace refrain::columns
