#include "skeleton.hpp"

#include <refrain/core/memory.hpp>

#include <algorithm>

#include "aliases.hpp"
#include "folds.hpp"
#include "tag_hints.hpp"

namespace refrain::html {
namespace {

/// The siblings that may join a fold, as Gumbo is sure to put them right after it if its parent takes them.
struct Company {
  child::Set kinds = 0;  ///< Besides white space and comments; 0 for no company at all.
  open::Set unsure = 0;  ///< What may well be open here, and is not for them to close.
  bool in_head = false;
};

class SkeletonWriter {
 public:
  SkeletonWriter(const Tokens& tokens, const Limits& limits, WorkBudget& work, Skeleton& skeleton)
      : tokens_(tokens),
        limits_(limits),
        work_(work),
        skeleton_(skeleton),
        html_(skeleton.html),
        aliases_(tag_spellings.size() + tokens.custom_names.size()),
        hints_(tokens, work) {}

  void run() {
    for (TokenId id = 0; id < tokens_.list.size();) {
      const Token& token = tokens_.list[id];
      if (token.kind == Token::Kind::start && is_worth_folding(token)) {
        id = write_fold(id);
      } else {
        write_token(id++);
      }
    }
  }

 private:
  Piece& add_piece(Piece::Kind kind, TokenId id) {
    Piece& piece = skeleton_.pieces.emplace_back();
    piece.offset = static_cast<std::uint32_t>(html_.size());
    piece.token = id;
    piece.kind = kind;
    return piece;
  }

  void write_token(TokenId id) {
    const Token& token = tokens_.list[id];
    switch (token.kind) {
      case Token::Kind::start: return write_start(id);
      case Token::Kind::end: return write_end(token.tag);
      case Token::Kind::text:
      case Token::Kind::nulls:
      case Token::Kind::space: return write_text(id);
      case Token::Kind::comment:
      case Token::Kind::cdata:
        add_piece(token.kind == Token::Kind::cdata ? Piece::Kind::probe : Piece::Kind::comment, id);
        html_ += "<!>";
        return;
      case Token::Kind::doctype: html_ += token.has(Token::quirks) ? "<!doctype q>" : "<!doctype html>"; return;
    }
  }

  void write_text(TokenId id) {
    // Gumbo may search its stack for each character, and is only watched from tag to tag.
    if (!html_.empty() && html_.back() != '>') work_.spend(std::min(limits_.depth, skeleton_.tags));
    const Token& token = tokens_.list[id];
    const bool white = token.kind == Token::Kind::space;
    const bool split = !white && token.syntax != Syntax::literal && leading_space(tokens_.characters(token)) != 0;
    if (split) {
      add_piece(Piece::Kind::leading_space, id);
      html_ += Skeleton::space;
    }
    add_piece(split ? Piece::Kind::rest_of_text : Piece::Kind::text, id);
    html_ += white ? Skeleton::space : token.kind == Token::Kind::nulls ? Skeleton::null : Skeleton::letter;
    in_head_ &= white || (id > 0 && tokens_.list[id - 1].has(Token::switched));
  }

  void write_start(TokenId id) {
    const Token& token = tokens_.list[id];
    const Rule& rule = rules[token.tag];
    add_piece(Piece::Kind::element, id);
    html_ += '<';
    html_ += aliases_.for_start(token.tag);
    if (token.is_foreign() && token.has(Token::self_closing)) aliases_.for_end(token.tag);
    // A vertical tab makes the name an unknown one, yet is not part of the name that Gumbo matches end tags with.
    if (token.is_foreign() && rule.has(trait::sets_mode)) html_ += '\v';
    hints_.append(id, false, html_);
    if (token.has(Token::self_closing)) html_ += '/';
    html_ += '>';
    count_tag();
    note_start(token.tag);
    may_reopen_ |= rule.has(trait::formatting);
    likely_open_ = static_cast<open::Set>((likely_open_ & ~rule.shields) | rule.opens);
  }

  void write_end(Tag tag) {
    if (tag == Tag::form) html_ += "<!>";  // Else Gumbo puts the text before `</form>` after the form.
    write_end_tag(aliases_.for_end(tag));
    in_head_noscript_ &= tag != Tag::noscript;
    const Rule& rule = rules[tag];
    likely_open_ &= static_cast<open::Set>(~(rule.opens | rule.shields));
  }

  void write_end_tag(std::string_view name) {
    html_ += "</";
    html_ += name;
    html_ += '>';
    count_tag();
  }

  /// Charges ahead for what any tag costs Gumbo, so that a page with far too many fails before Gumbo begins.
  void count_tag() {
    constexpr std::uint64_t steps_per_tag = 160;
    work_.spend(steps_per_tag);
    ++skeleton_.tags;
  }

  void note_start(Tag tag) {
    if (!in_head_) return;
    in_head_noscript_ |= tag == Tag::noscript;
    in_head_ = rules[tag].has(trait::metadata) || tag == Tag::html || tag == Tag::head || tag == Tag::noscript;
  }

  /// A fold that turns out not to fit costs another run of Gumbo, so those that look unlikely to are not tried.
  [[nodiscard]] bool is_worth_folding(const Token& token) const {
    if (!is_own_fold(token) || child_kind(token) == child::foreign) return false;
    return (token.needs_closed & likely_open_) == 0 && !(in_head_ && token.tag == Tag::noscript);
  }

  /// Writes a fold as its two tags, lets the siblings after it join it, and returns the token past them.
  TokenId write_fold(TokenId id) {
    const Token& token = tokens_.list[id];
    const Rule& rule = rules[token.tag];
    Piece& piece = add_piece(Piece::Kind::fold, id);
    piece.past = token.past;
    piece.needs_closed = token.needs_closed;
    piece.formatting = token.formatting;
    if (token.tag == Tag::noscript) piece.needs_accepted = child::flow;  // In `head` it takes other children.

    const std::string_view name = Aliases::for_closed(token.tag);
    const bool is_leaf = token.is_leaf();
    html_ += '<';
    html_ += name;
    hints_.append(id, true, html_);
    html_ += is_leaf && token.has(Token::self_closing) ? "/>" : ">";
    count_tag();
    // In `<p><b></p><div>x</div>` the `b` is reopened inside the `div`. A character shows whether that would happen.
    if (may_reopen_ && rule.has(trait::block)) html_ += Skeleton::letter;
    if (!is_leaf) write_end_tag(name);
    note_start(token.tag);
    likely_open_ &= static_cast<open::Set>(~rule.closes);
    gather(company_of(rule), piece);
    return piece.past;
  }

  [[nodiscard]] Company company_of(const Rule& rule) const {
    if (rule.has(trait::metadata))
      return in_head_ && !in_head_noscript_ ? Company{child::flow | child::script, 0, true} : Company{};
    if ((rule.is & (child::row | child::cell | child::option)) != 0) return {rule.is};
    if (!rule.has(trait::reopens | trait::block)) return {};
    const auto unsure = static_cast<open::Set>(((open::p | open::list_item) & ~rule.closes) | likely_open_);
    return {child::flow | child::text | child::script, unsure};
  }

  void gather(const Company& company, Piece& piece) const {
    while (company.kinds != 0 && piece.past < tokens_.list.size() && join(company, piece.past, piece)) {
      piece.past = std::max(piece.past + 1, tokens_.list[piece.past].past);
      piece.has_siblings = true;
    }
    if (company.in_head && piece.has_siblings) piece.needs_accepted = child::of_head;
  }

  bool join(const Company& company, TokenId id, Piece& piece) const {
    const Token& token = tokens_.list[id];
    if (token.kind == Token::Kind::comment) return true;
    // In `<tr></tr> </>x` the space goes where the letter goes.
    if (token.kind == Token::Kind::space) return id + 1 == tokens_.list.size() || tokens_.list[id + 1].ends_text();
    const bool is_text = token.kind == Token::Kind::text;
    const auto kind = static_cast<child::Set>((is_text              ? child::text
                                               : is_own_fold(token) ? child_kind(token)
                                                                    : 0) &
                                              company.kinds);
    if (kind == 0) return false;
    if (!is_text) {
      const Rule& rule = rules[token.tag];
      const open::Set needs = token.needs_closed | rule.closes;
      if ((needs & company.unsure) != 0 || (company.in_head && !rule.has(trait::metadata))) return false;
      piece.needs_closed |= needs;
      piece.formatting = std::max(piece.formatting, token.formatting);
    }
    piece.needs_accepted |= kind;
    return true;
  }

  const Tokens& tokens_;
  const Limits& limits_;
  WorkBudget& work_;
  Skeleton& skeleton_;
  std::string& html_;
  Aliases aliases_;
  TagHints hints_;
  bool may_reopen_ = false;  ///< Whether Gumbo has been left a formatting element that it might reopen.

  // Guesses, on which only speed depends.
  bool in_head_ = true;
  bool in_head_noscript_ = false;
  open::Set likely_open_ = 0;
};

}  // namespace

std::size_t Skeleton::find(std::uint32_t offset, std::size_t near) const {
  for (std::size_t i = near; i < pieces.size() && i < near + 4; ++i) {
    if (pieces[i].offset == offset) return i;
  }
  const auto before = [&](const Piece& piece) { return piece.offset < offset; };
  return static_cast<std::size_t>(std::partition_point(pieces.begin(), pieces.end(), before) - pieces.begin());
}

void write_skeleton(const Tokens& tokens, const Limits& limits, WorkBudget& work, Skeleton& skeleton) {
  skeleton.html.clear();
  skeleton.pieces.clear();
  reserve_to_fill(skeleton.pieces, tokens.nodes);
  skeleton.tags = 0;
  SkeletonWriter(tokens, limits, work, skeleton).run();
}

}  // namespace refrain::html
