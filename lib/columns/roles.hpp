#pragma once

#include "drafts.hpp"

namespace refrain::columns {

/// Whether the words end in one that joins values into a sentence, and names none: "by", "posted on".
[[nodiscard]] bool is_connective(std::string_view words);

/// Sets each draft's `role`, such as "price" or "author", from `itemprop`, class names, tags and the look of its
/// values. Words that merely connect, such as "by", give a role and are no label any more. The role stays empty if
/// nothing tells.
void assign_roles(Drafting& drafting);

}  // namespace refrain::columns
