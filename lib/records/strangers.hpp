#pragma once

#include "groups.hpp"

namespace refrain::records {

/// Removes what is built enough like the group's records to have got their letter, but is none: header rows, captions,
/// a bar of page numbers, an advert in a post's frame.
void drop_strangers(const reading::PageView& view, const Shapes& shapes, Group& group);

}  // namespace refrain::records
