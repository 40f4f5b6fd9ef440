// Whether a container on one page is the container that was seen on another.
#pragma once

#include <span>

#include "pattern.hpp"

namespace refrain::templates {

/// How much `parent` and its ancestors are like `within`, which is outermost first, from 0 to 1. Near ancestors count
/// more than far ones and named ones more than plain ones; a wrapper that has come between costs little.
[[nodiscard]] float likeness_of_ancestors(const reading::PageView& view, NodeId parent,
                                          std::span<const Matcher> within);

/// The text of the last heading that starts before `node`; "" if there is none nearby.
[[nodiscard]] std::string heading_before(const reading::PageView& view, NodeId node);

}  // namespace refrain::templates
