#pragma once

#include <refrain/core/limits.hpp>

#include <string>
#include <vector>

#include "token.hpp"

namespace refrain::html {

/// What a start tag, a character or a comment in the skeleton stands for.
struct Piece {
  enum class Kind : std::uint8_t {
    element,        ///< A start tag.
    fold,           ///< A fold, and the siblings after it up to the token `past`.
    text,           ///< A token of text, space or NULs.
    leading_space,  ///< The white space that a text token begins with, which may belong in another place than...
    rest_of_text,   ///< ...what follows it.
    comment,
    probe,  ///< A comment that only shows where a CDATA section stands.
  };

  std::uint32_t offset = 0;  ///< In the skeleton.
  TokenId token = 0;
  TokenId past = 0;
  Kind kind = Kind::element;

  // What a fold and its siblings need of the place where Gumbo puts it.
  open::Set needs_closed = 0;
  std::uint8_t formatting = 0;
  bool has_siblings = false;
  child::Set needs_accepted = 0;

  // What became of it.
  Outcome outcome = Outcome::nothing;
  bool misfit = false;  ///< The fold's needs were not met.
};

/// The small page that Gumbo parses in place of the real one. It has the real one's tags but for those inside folds,
/// one character for each run of text, and only the attributes that tree construction reads.
///
/// It is written in a narrow vocabulary, which keeps Gumbo away from its faults: no CDATA, no `isindex`, no repeated
/// attribute, at most one attribute a tag, and no foreign element that it could take for part of a table.
struct Skeleton {
  // The characters that stand for each kind of text.
  static constexpr char letter = 'x', space = ' ', null = '\0';

  /// The first piece at or after `offset`. Quickest if that is the one after `near`.
  [[nodiscard]] std::size_t find(std::uint32_t offset, std::size_t near) const;

  std::string html;
  std::vector<Piece> pieces;  ///< In order.
  std::size_t tags = 0;       ///< How many of the page's tags it has.
};

/// Replaces `skeleton` with that of `tokens`.
void write_skeleton(const Tokens& tokens, const Limits& limits, WorkBudget& work, Skeleton& skeleton);

}  // namespace refrain::html
