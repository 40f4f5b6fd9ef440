#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

namespace refrain::ranking {

/// Whether a record is only running text: a paragraph, or a section of several under a heading that is no link.
[[nodiscard]] bool is_prose(const reading::PageView& view, const records::RecordSpan& record);

}  // namespace refrain::ranking
