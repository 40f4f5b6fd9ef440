// The one definition of the options, from which parsing, --help and the man page all come.
#pragma once

#include "settings.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::cli {

struct Flag {
  std::string name;
  std::string value;  ///< What --help calls its value; empty for a switch.
  std::string help;
  /// Throws Error{bad_option} with a phrase that completes "--name needs ...".
  std::function<void(Settings&, const std::string& value)> apply;
  char letter = '\0';
};

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
  bool for_urls = false;  ///< Whether they apply only to inputs that are downloaded.
};

[[nodiscard]] const std::vector<FlagGroup>& flag_groups();

/// The format that --format calls `name`.
[[nodiscard]] std::optional<Format> format_named(std::string_view name);

}  // namespace refrain::cli
