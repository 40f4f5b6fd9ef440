#pragma once

#include "groups.hpp"

namespace refrain::records {

/// The first nodes, in document order, of the records that stand out from what the others agree on.
[[nodiscard]] std::vector<NodeId> find_misfits(const reading::PageView& view, const Shapes& shapes, const Group& group);

}  // namespace refrain::records
