#pragma once

#include <refrain/core/limits.hpp>

#include <map>
#include <string_view>

#include "token.hpp"

namespace refrain::html {

/// What Gumbo made of the markup at some places in the source, where an earlier scan had guessed otherwise.
using Corrections = std::map<std::uint32_t, Outcome>;

/// Replaces `tokens` with those of `source`, as the HTML standard's tokenizer finds them, but decodes nothing.
///
/// That tokenizer takes hints from the tree builder: `<title>` begins raw text, but not in SVG. The scan guesses those,
/// unless `corrections` has the answer, and leaves its guesses in the flags Token::switched and Node::foreign.
void scan(std::string_view source, const Limits& limits, const Corrections& corrections, Tokens& tokens);

}  // namespace refrain::html
