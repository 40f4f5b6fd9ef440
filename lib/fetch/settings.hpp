#pragma once

#include <refrain/fetch/client.hpp>

namespace refrain::fetch {

/// `settings` with no time longer than a year, so that clocks cannot overflow. Throws as Client's constructor does.
[[nodiscard]] Settings checked(Settings settings);

}  // namespace refrain::fetch
