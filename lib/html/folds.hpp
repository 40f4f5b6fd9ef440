#pragma once

#include <vector>

#include "token.hpp"

namespace refrain::html {

/// Marks the folds: the elements whose tags nest exactly as they are written, with no rule of tree construction at work
/// inside them but the `tbody` around bare rows. Gumbo need not see their contents. Whether that holds can also depend
/// on what is open around a fold, so each one notes what it needs. Takes one pass.
void find_folds(std::vector<Token>& tokens);

/// What the element of a start tag is as a child.
inline child::Set child_kind(const Token& start) {
  if (!start.is_foreign()) return starts_foreign(start.tag) ? 0 : rules[start.tag].is;
  return starts_foreign(start.tag) ? child::flow | child::foreign : child::foreign;
}

/// How many equal formatting elements can be open before the "Noah's Ark" clause forgets the first.
inline constexpr unsigned ark_capacity = 3;

}  // namespace refrain::html
