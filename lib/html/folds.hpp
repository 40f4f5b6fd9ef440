#pragma once

#include <vector>

#include "token.hpp"

namespace refrain::html {

/// Marks the folds: the elements whose tags nest just as they are written, but for those that HTML's syntax lets
/// an author leave out, such as `</li>` and `<tbody>`. No recovery rule is at work in them, so Gumbo need not see their
/// contents. That can also depend on what is open around a fold, so each one notes what it needs. Takes one pass.
void find_folds(std::vector<Token>& tokens);

/// What the element of a start tag is as a child.
inline child::Set child_kind(const Token& start) {
  if (!start.is_foreign()) return starts_foreign(start.tag) ? 0 : rules[start.tag].is;
  return starts_foreign(start.tag) ? child::flow | child::foreign : child::foreign;
}

/// Whether a token begins a fold that is one even if its parent is left to Gumbo.
inline bool is_own_fold(const Token& token) { return token.past != 0 && !token.has(Token::ends_with_parent); }

/// How many equal formatting elements can be open before the "Noah's Ark" clause forgets the first.
inline constexpr unsigned ark_capacity = 3;

}  // namespace refrain::html
