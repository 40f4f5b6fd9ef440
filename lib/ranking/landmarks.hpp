#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

#include <span>
#include <vector>

namespace refrain::ranking {

using html::NodeId;

/// Things elsewhere on a page that point at its main list.
class Landmarks {
 public:
  explicit Landmarks(const reading::PageView& view);

  /// Whether a link to page 2 closely follows the list.
  [[nodiscard]] bool pager_follows(std::span<const records::RecordSpan> list) const;
  /// Whether the record has a word of what the page's search box holds.
  [[nodiscard]] bool matches_query(const records::RecordSpan& record) const;

 private:
  std::vector<NodeId> pagers_;
  std::vector<NodeId> hits_;
};

}  // namespace refrain::ranking
