#pragma once

#include <refrain/core/options.hpp>
#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

#include <vector>

namespace refrain::records {

/// Something that repeats in a page. Whether it is a list worth having is for ranking to say.
struct Candidate {
  std::vector<RecordSpan> records;  ///< In document order. At least two, unless `headed`.
  float likeness = 1;               ///< How alike in structure the records are, from 0 to 1.
  bool headed = false;              ///< Whether they are rows of a table with a header row.
};

/// Reduces the page to its minimum RRT, over labels of similar subtrees unless `options.exact`, and returns what its
/// repetition nodes stand for. Candidates may overlap: the rows of a grid and its cards are both among them.
/// Only the few hundred with the most text are kept, so that the time is linear in the page for a fixed width.
/// Throws Error{too_much_work} past `options.limits`.
[[nodiscard]] std::vector<Candidate> find_candidates(const reading::PageView& view, const Options& options = {});

}  // namespace refrain::records
