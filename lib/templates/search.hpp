// Finds a template's records on a page. It does not rely on repetition, so one record is enough.
#pragma once

#include "description.hpp"

namespace refrain::templates {

/// A span that is built like the template's records.
struct Find {
  records::RecordSpan span;
  float fit = 0;    ///< From 0 to 1.
  float place = 0;  ///< How much its ancestors are like those of its form, from 0 to 1.
  std::size_t form = 0;
};

/// Every such span that is in a passable place and is no exception, in document order.
[[nodiscard]] std::vector<Find> find_look_alikes(const reading::PageView& view, const Description& description,
                                                 const Limits& limits);

/// Those of `finds` that are in the best place, or in a like section beside it. `Place::choice` is not applied.
[[nodiscard]] std::vector<Find> keep_best_placed(const reading::PageView& view, std::vector<Find> finds);

/// The parents of `finds`, each once, in the order of their first finds.
[[nodiscard]] std::vector<NodeId> containers_of(const html::TagTree& tree, std::span<const Find> finds);

struct Found {
  std::vector<records::RecordSpan> records;  ///< With their replies, in reading order; none if the layout does not fit.
  double fit = 0;                            ///< The mean.
};

[[nodiscard]] Found find_records(const reading::PageView& view, const Description& description, const Limits& limits);

}  // namespace refrain::templates
