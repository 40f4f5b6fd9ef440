#pragma once

#include "output.hpp"

namespace refrain::seq {

/// Lets the user type lines at the terminal, showing the periodic prefix after each key, and passes each finished line
/// to `take`. Returns at Ctrl-D or the end of input.
void read_live(repeats::Tolerance tolerance, Output& out, const std::function<void(const Sequence&)>& take);

}  // namespace refrain::seq
