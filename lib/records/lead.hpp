#pragma once

#include "groups.hpp"

namespace refrain::records {

/// Adds to `group`, whose records are single elements, a first record that is built differently from them: a featured
/// story, or the post that opens a thread.
void add_lead(const reading::PageView& view, const Shapes& shapes, Group& group);

}  // namespace refrain::records
