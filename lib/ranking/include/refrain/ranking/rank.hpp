#pragma once

#include <refrain/core/page.hpp>
#include <refrain/ranking/features.hpp>

#include <string>
#include <vector>

namespace refrain::ranking {

/// A list of the page, before it has columns.
struct RankedList {
  std::vector<records::RecordSpan> records;
  ListKind kind = ListKind::content;
  double score = 0;  ///< As List::score.
  Features features;
};

/// Chooses among the candidates lists that do not overlap, and returns them best first. Furniture comes last, and only
/// if `with_furniture`; the content is the same either way.
[[nodiscard]] std::vector<RankedList> rank(const reading::PageView& view, std::vector<records::Candidate> candidates,
                                           bool with_furniture = false);

/// Something that moved a list's score.
struct Reason {
  std::string text;   ///< A phrase for people, such as "inside navigation".
  double effect = 0;  ///< What it added to the score's log-odds; negative if it counted against the list.
};

/// The few reasons that weighed most, strongest first.
[[nodiscard]] std::vector<Reason> explain(const RankedList& list);

}  // namespace refrain::ranking
