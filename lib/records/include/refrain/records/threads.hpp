#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

#include <span>
#include <vector>

namespace refrain::records {

/// Makes records of like elements, given in document order, some of which may be replies to others. Each reply gets
/// its depth and is cut out of the record around it. An element that only wraps others is dropped, unless it is among
/// `sure`.
[[nodiscard]] std::vector<RecordSpan> thread_records(const reading::PageView& view, std::span<const NodeId> elements,
                                                     std::span<const RecordSpan> sure);

}  // namespace refrain::records
