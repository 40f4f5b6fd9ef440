// The saved form of a template. Version 1 is a promise: every later release reads it.
#pragma once

#include "description.hpp"

namespace refrain::templates {

[[nodiscard]] std::string write_file(const Description& description);

/// Checks all that other code relies on. Throws Error{bad_template}.
[[nodiscard]] Description read_file(std::string_view json);

}  // namespace refrain::templates
