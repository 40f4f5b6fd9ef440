#pragma once

#include "output.hpp"
#include "settings.hpp"

namespace refrain::seq {

/// Works on one sequence and writes its fields. If it throws repeats::Error, it has written none.
using Handler = std::function<void(const Sequence&, Output&)>;

/// Throws repeats::Error if the settings make no sense.
[[nodiscard]] Handler make_handler(const Settings& settings);

}  // namespace refrain::seq
