#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rules.hpp"
#include "store.hpp"

namespace refrain::html {

using TokenId = std::uint32_t;

/// A tag, a run of text or other markup, as a place in the source.
struct Token {
  enum class Kind : std::uint8_t {
    start,
    end,
    text,   ///< Not all white space.
    space,  ///< All white space.
    comment,
    cdata,  ///< Where `<![CDATA[` stands. A text or comment token follows, as it is in foreign content or not.
    nulls,  ///< NULs among text, which are dropped except in foreign content.
    doctype,
  };

  // Flags beside a Node's.
  static constexpr std::uint32_t self_closing = 1U << 24;
  static constexpr std::uint32_t switched = 1U << 25;  ///< The scan took this tag to change the tokenizer's state.
  static constexpr std::uint32_t quirks = 1U << 26;    ///< Of a doctype.
  static constexpr std::uint32_t ends_with_parent = 1U << 27;  ///< Of a fold that only its parent's end tag ends.
  static constexpr std::uint32_t own_flags = self_closing | switched | quirks | ends_with_parent;

  [[nodiscard]] bool has(std::uint32_t any) const { return (flags & any) != 0; }
  /// Whether this start tag is all of its element.
  [[nodiscard]] bool is_leaf() const { return is_foreign() ? has(self_closing) : rules[tag].has(trait::is_void); }
  [[nodiscard]] bool ends_text() const { return tag != Tag::text || kind == Kind::comment; }
  [[nodiscard]] bool is_foreign() const { return has(Node::foreign); }

  std::uint32_t at = 0;     ///< Where the markup begins.
  std::uint32_t begin = 0;  ///< With `length`, the text or the class.
  std::uint32_t length = 0;
  std::uint32_t first_slot = 0;
  Tag tag = Tag::text;
  std::uint32_t flags = 0;
  Kind kind = Kind::text;
  Syntax syntax = Syntax::text;

  // Set by find_folds, on a start tag whose element is a fold.
  open::Set needs_closed = 0;   ///< What its descendants would close if it were open outside it.
  std::uint8_t formatting = 0;  ///< How deeply formatting elements nest in it, up to a small bound.
  TokenId past = 0;             ///< The token after the element; 0 if it is no fold.
};

/// A page's tokens, and what they refer to.
struct Tokens {
  [[nodiscard]] std::string_view characters(const Token& token) const {
    return {source.data() + token.begin, token.length};
  }
  [[nodiscard]] std::string_view name(Tag tag) const {
    const auto index = static_cast<std::size_t>(tag);
    return index < tag_spellings.size() ? tag_spellings[index] : custom_names[index - tag_spellings.size()];
  }

  std::string_view source;
  std::vector<Token> list;
  std::vector<Slot> slots;
  std::vector<std::string> custom_names;
  std::size_t nodes = 0;  ///< How many start tags, texts and comments there are.
  bool has_frameset = false;
  bool has_foreign = false;
};

/// What the tree builder made of a tag; for `<![CDATA[`, what kind of element it stood in.
enum class Outcome : std::uint8_t { nothing, html, svg, mathml };

constexpr bool is_foreign(Outcome outcome) { return outcome == Outcome::svg || outcome == Outcome::mathml; }

}  // namespace refrain::html
