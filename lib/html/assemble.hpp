#pragma once

#include <refrain/html/tag_tree.hpp>

#include "gumbo_adapter.hpp"
#include "skeleton.hpp"
#include "token.hpp"

namespace refrain::html {

/// Makes the page's tree from Gumbo's tree of its skeleton, by putting back what each piece stands for.
[[nodiscard]] TagTree assemble(const Tokens& tokens, const Skeleton& skeleton, const GumboTree& tree,
                               const Limits& limits, WorkBudget& work);

}  // namespace refrain::html
