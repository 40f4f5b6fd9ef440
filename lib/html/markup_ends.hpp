// Where comments and raw text end. Each search is linear, and gives `end` if the source ends first.
#pragma once

#include <string_view>

namespace refrain::html {

/// The place past the comment whose `<!--` ends at `at`.
[[nodiscard]] const char* skip_comment(const char* at, const char* end);

/// The `<` of the first end tag called `name`.
[[nodiscard]] const char* find_end_tag(std::string_view name, const char* at, const char* end);

/// The `<` of the end tag of the script that begins at `at`. In `<!-- <script> </script>` it is not the first.
[[nodiscard]] const char* find_script_end(const char* at, const char* end);

}  // namespace refrain::html
