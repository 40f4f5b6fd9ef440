// What in a record is not data.
#pragma once

#include "drafts.hpp"

namespace refrain::columns {

/// Gives each draft the header or label that its slot has, and drops the drafts that are only constant labels, after
/// handing their words to the values that they introduce. A constant that is a value stays.
void drop_labels(Drafting& drafting);

/// Drops buttons and the links that act rather than lead somewhere, icons, and hints that add nothing.
void drop_controls(Drafting& drafting);

}  // namespace refrain::columns
