// The benchmarks. Each prints a table, and returns whether its targets were met.
#pragma once

#include <filesystem>
#include <string_view>

namespace refrain::bench {

/// Gumbo, libxml2 and Refrain by stage on the pages under `folder`, and then the `refrain` command.
bool pages(const std::filesystem::path& folder);

/// How time and memory grow when a page is ten times as large.
bool scale();

/// Hostile pages, each in a process with bounded memory. Only those whose names contain `filter` are run.
bool hazards(std::string_view filter);

}  // namespace refrain::bench
