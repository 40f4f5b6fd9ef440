#include "scan.hpp"

#include <refrain/core/memory.hpp>

#include <algorithm>
#include <array>

#include "doctype.hpp"
#include "foreign_guess.hpp"
#include "markup_ends.hpp"
#include "past_limit.hpp"

namespace refrain::html {
namespace {

using Kind = Token::Kind;

/// Numbers the names that are not listed. An ordered map, which no choice of names can slow, stands behind a cache.
class CustomNames {
 public:
  explicit CustomNames(std::vector<std::string>& names) : names_(names) {}

  [[gnu::noinline]] Tag number(std::string_view raw) {
    Recent& recent = recent_[(raw.size() * 5 + static_cast<unsigned char>(raw.front() + raw.back())) % recent_.size()];
    if (recent.raw != raw) {
      const auto next = static_cast<Tag>(tag_spellings.size() + names_.size());
      const auto [entry, added] = numbers_.try_emplace(decode_name(raw), next);
      if (added) names_.push_back(entry->first);
      recent = {raw, entry->second};
    }
    return recent.tag;
  }

 private:
  struct Recent {
    std::string_view raw;
    Tag tag = Tag::text;
  };

  std::vector<std::string>& names_;
  std::map<std::string, Tag> numbers_;
  std::array<Recent, 64> recent_;
};

/// Each function that takes a place reads one thing there, and returns the place past it.
class Scanner {
 public:
  Scanner(const Limits& limits, const Corrections& corrections, Tokens& tokens)
      : limits_(limits),
        corrections_(corrections),
        tokens_(tokens),
        begin_(tokens.source.data()),
        end_(begin_ + tokens.source.size()),
        custom_(tokens.custom_names) {}

  [[gnu::flatten]] void run() {
    for (const char* at = begin_; at < end_;) {
      if (!is_markup(at) && (at = text(at)) == end_) break;
      if (ascii::is_alpha(at[1])) {
        at = start_tag(at);
      } else if (at[1] == '/' && ascii::is_alpha(at[2])) {
        at = end_tag(at);
      } else {
        at = other_markup(at);
      }
      check_size();
    }
  }

 private:
  /// An element has two tags and white space after each, so more tokens than that are too many nodes or only litter.
  void check_size() const {
    if (tokens_.nodes > limits_.nodes || tokens_.list.size() / 4 > limits_.nodes) throw_too_many_nodes(limits_.nodes);
  }
  [[nodiscard]] std::uint32_t offset(const char* at) const { return static_cast<std::uint32_t>(at - begin_); }

  [[nodiscard]] bool is_markup(const char* at) const {
    if (*at != '<' || end_ - at < 2) return false;
    return ascii::is_alpha(at[1]) || (at[1] == '/' && end_ - at > 2) || at[1] == '!' || at[1] == '?';
  }

  Token& add(Kind kind, const char* at) {
    Token& token = tokens_.list.emplace_back();
    token.kind = kind;
    token.at = offset(at);
    return token;
  }

  void add_characters(Kind kind, const char* at, const char* past, bool encoded, Syntax syntax = Syntax::text) {
    Token& token = add(kind, at);
    token.begin = token.at;
    token.length = static_cast<std::uint32_t>(past - at);
    token.flags = encoded ? Node::encoded : 0;
    token.syntax = syntax;
    tokens_.nodes += kind == Kind::text;
  }

  Token& add_comment(Kind kind, const char* at) {
    ++tokens_.nodes;  // It may be one in Gumbo's tree.
    return add(kind, at);
  }

  /// Adds text of any sort, at more cost than `text` does.
  void add_any_text(const char* at, const char* past, Syntax syntax) {
    if (at == past) return;
    const bool white =
        (syntax == Syntax::literal ? skip_space(at, past) : at + leading_space(between(at, past))) == past;
    add_characters(white ? Kind::space : Kind::text, at, past, true, syntax);
  }

  const char* text(const char* at) {
    const char* const first = skip_space(at, end_);
    if (first == end_ || is_markup(first)) {
      add_characters(Kind::space, at, first, true);
      return first;
    }
    const char* past = find_any<'<', '&', '\r', '\0'>(at, end_);
    if (past < end_ && !is_markup(past)) return encoded_text(at, past);
    add_characters(Kind::text, at, past, false);
    return past;
  }

  /// `past` is somewhere in the text that begins at `at`.
  [[gnu::noinline]] const char* encoded_text(const char* at, const char* past) {
    while ((past = find_any<'<', '\0'>(past, end_)) < end_ && !is_markup(past)) {
      if (*past == '<') {
        ++past;
        continue;
      }
      add_any_text(at, past, Syntax::text);
      at = find_by_membership<false, '\0'>(past, end_);
      add_characters(Kind::nulls, past, at, true);
      check_size();
      past = at;
    }
    add_any_text(at, past, Syntax::text);
    return past;
  }

  Tag tag_named(const char* name, const char* past) {
    const Tag known = known_tag(between(name, past), end_);
    return known != Tag::first_custom ? known : custom_.number(between(name, past));
  }

  [[nodiscard]] Outcome corrected(const char* at, bool foreign) const {
    if (!corrections_.empty()) {
      if (const auto found = corrections_.find(offset(at)); found != corrections_.end()) return found->second;
    }
    return foreign ? Outcome::svg : Outcome::html;
  }

  const char* start_tag(const char* at) {
    const char* const name_end = find_space_or<'/', '>'>(at + 2, end_);
    const StoredAttributes stored = store_attributes(name_end, end_, tokens_.slots);
    if (stored.end.past == nullptr) return end_;
    if (stored.count > limits_.attributes) throw_too_many_attributes(limits_.attributes);
    const Tag tag = tag_named(at + 1, name_end);
    const Outcome outcome = corrected(at, foreign_.start(tag, stored.end.self_closing));

    Token& token = add(Kind::start, at);
    token.tag = tag;
    token.begin = stored.class_value.empty() ? 0 : offset(stored.class_value.data());
    token.length = static_cast<std::uint32_t>(stored.class_value.size());
    token.first_slot = stored.first_slot;
    token.flags = stored.flags | (stored.end.self_closing ? Token::self_closing : 0);
    ++tokens_.nodes;
    tokens_.has_frameset |= tag == Tag::frameset;
    if (is_foreign(outcome)) {
      token.flags |= Node::foreign;
      tokens_.has_foreign = true;
    } else if (outcome == Outcome::html && rules[tag].has(trait::switches)) {
      token.flags |= Token::switched;
      return switched_content(tag, stored.end.past);
    }
    return stored.end.past;
  }

  [[gnu::noinline]] const char* switched_content(Tag tag, const char* at) {
    if (tag == Tag::pre || tag == Tag::listing || tag == Tag::textarea) at += leading_newline(between(at, end_));
    if (tag == Tag::pre || tag == Tag::listing) return at;
    if (tag == Tag::script) return keep_raw_text(at, find_script_end(at, end_));
    const char* const past = tag == Tag::plaintext ? end_ : find_end_tag(tokens_.name(tag), at, end_);
    if (tag == Tag::style) return keep_raw_text(at, past);
    add_any_text(at, past, tag == Tag::title || tag == Tag::textarea ? Syntax::text : Syntax::literal);
    return past;
  }

  const char* keep_raw_text(const char* at, const char* past) {
    Token& start = tokens_.list.back();
    if (start.first_slot == 0) {
      start.first_slot = static_cast<std::uint32_t>(tokens_.slots.size());
      tokens_.slots.emplace_back();
    }
    tokens_.slots.push_back({at, static_cast<std::uint32_t>(past - at)});
    return past;
  }

  const char* end_tag(const char* at) {
    const char* const name_end = find_space_or<'/', '>'>(at + 3, end_);
    const char* const past = name_end < end_ && *name_end == '>' ? name_end + 1 : skip_attributes(name_end);
    if (past == nullptr) return end_;
    const Tag tag = tag_named(at + 2, name_end);
    foreign_.end(tag);
    add(Kind::end, at).tag = tag;
    return past;
  }

  [[gnu::noinline]] const char* skip_attributes(const char* at) const {
    return read_attributes(at, end_, [](const RawAttribute&) {}).past;
  }

  [[gnu::noinline]] const char* other_markup(const char* at) {
    const std::string_view rest = between(at, end_);
    if (rest.starts_with("</>")) return at + 3;
    if (rest.starts_with("<!--")) {
      add_comment(Kind::comment, at);
      return skip_comment(at + 4, end_);
    }
    if (rest.starts_with("<![CDATA[")) {
      const bool foreign = is_foreign(corrected(at, foreign_.in_foreign_element()));
      add_comment(Kind::cdata, at).flags = foreign ? Node::foreign : 0;
      if (foreign) return cdata(at + 9);
    }
    const char* const close = find_any<'>'>(at + 2, end_);
    if (ascii::istarts_with(rest, "<!doctype")) {
      add(Kind::doctype, at).flags = is_quirks_doctype(between(at + 9, close)) ? Token::quirks : 0;
    } else {
      add_comment(Kind::comment, at);
    }
    return close < end_ ? close + 1 : end_;
  }

  const char* cdata(const char* at) {
    const std::size_t length = between(at, end_).find("]]>");
    const bool closed = length != std::string_view::npos;
    add_any_text(at, closed ? at + length : end_, Syntax::literal);
    return closed ? at + length + 3 : end_;
  }

  const Limits limits_;
  const Corrections& corrections_;
  Tokens& tokens_;
  const char* const begin_;
  const char* const end_;
  CustomNames custom_;
  ForeignGuess foreign_;
};

/// Spares a large page the copying of a growing array. Each `<` brings at most itself and the text before it.
void reserve_tokens(std::string_view source, const Limits& limits, std::vector<Token>& tokens) {
  if (source.size() < (std::size_t{1} << 20)) return;
  const char* const end = source.data() + source.size();
  std::size_t brackets = 0;
  for (const char* at = source.data(); (at = find_any<'<'>(at, end)) < end; ++at) ++brackets;
  reserve_to_fill(tokens, 4 * (std::min(brackets / 2, limits.nodes) + 2));
}

}  // namespace

void scan(std::string_view source, const Limits& limits, const Corrections& corrections, Tokens& tokens) {
  tokens.source = source;
  tokens.list.clear();
  reserve_tokens(source, limits, tokens.list);
  tokens.slots.assign(1, {});
  tokens.custom_names.clear();
  tokens.nodes = 0;
  tokens.has_frameset = tokens.has_foreign = false;
  Scanner(limits, corrections, tokens).run();
}

}  // namespace refrain::html
