#pragma once

#include "output.hpp"

namespace refrain::cli {

/// Extracts all the inputs and writes the results. Throws Error if it cannot begin, as for a bad template.
[[nodiscard]] ExitStatus run(const Settings& settings);

}  // namespace refrain::cli
