#pragma once

#include <refrain/ranking/rank.hpp>

#include "description.hpp"

namespace refrain::templates {

/// Describes a list so that `find_records` finds it, and not its look-alikes, on this page and on others like it.
[[nodiscard]] Description describe_list(const reading::PageView& view, const ranking::RankedList& list,
                                        const Limits& limits);

}  // namespace refrain::templates
