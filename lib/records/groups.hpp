#pragma once

#include <refrain/core/options.hpp>
#include <refrain/records/record_span.hpp>

#include <vector>

#include "shapes.hpp"

namespace refrain::records {

/// Records that repeat under one parent, and later the whole list that they belong to.
struct Group {
  std::vector<RecordSpan> records;
  std::vector<ShapeId> heads;  ///< The shape of each record's first item.
  std::uint64_t letters = 0;   ///< Of the records under `parent`.
  NodeId parent = 0;
  bool composite = false;  ///< Whether records are made of several items.
};

/// A group whose only record is `element`.
[[nodiscard]] Group group_of_one(const reading::PageView& view, const Shapes& shapes, NodeId element);

/// Reduces the children of each node in the page, and cuts the units that repeat into groups.
[[nodiscard]] std::vector<Group> find_groups(const reading::PageView& view, Shapes& shapes, const Options& options);

}  // namespace refrain::records
