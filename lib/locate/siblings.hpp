// Two ways to tell wanted elements (members) from unwanted siblings of theirs (rivals).
#pragma once

#include "places.hpp"

#include <string>
#include <vector>

namespace refrain::locate {

using Elements = std::vector<NodeId>;

/// In ascending order, each once.
[[nodiscard]] Elements distinct(Elements nodes);

/// A few conditions such as `.item:not(.advert)` that hold for all `members`. Removes the rivals that they rule out.
[[nodiscard]] std::string tell_by_names(const html::TagTree& tree, const Elements& members, Elements& rivals);

struct Positions {
  /// Pseudo-classes such as `:nth-of-type(n+2)`. Each member matches one of the alternatives, and no rival does.
  /// Empty if that is impossible.
  std::vector<std::string> alternatives;
  /// The rivals that make it impossible, as they stand where a member does under another parent.
  Elements clashes;

  /// The letters in all alternatives, or a huge number if there are clashes.
  [[nodiscard]] std::size_t length() const;
};

/// `of_type` says that all are HTML elements of one name. Gives several alternatives only if `may_branch`.
[[nodiscard]] Positions tell_by_position(Places& places, const Elements& members, const Elements& rivals, bool of_type,
                                         bool may_branch);

}  // namespace refrain::locate
