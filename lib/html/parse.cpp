// Parsing takes five steps:
//
//   scan            finds the tokens, and decodes nothing;
//   find_folds      marks the elements whose contents need no tree builder;
//   write_skeleton  writes the rest as a small page;
//   GumboTree       builds that page's tree;
//   assemble        puts the contents, text and attributes back.
//
// The first three have to guess what state the tree builder will be in. Each guess is checked against what Gumbo does,
// and if one was wrong the steps are taken again with that knowledge.
#include "parse.hpp"

#include <algorithm>
#include <new>

#include "assemble.hpp"
#include "folds.hpp"
#include "past_limit.hpp"
#include "scan.hpp"

namespace refrain::html {
namespace {

/// Notes in each piece what Gumbo made of it.
class PieceChecker final : public InsertionObserver {
 public:
  PieceChecker(const Tokens& tokens, Skeleton& skeleton) : tokens_(tokens), skeleton_(skeleton) {}

  void inserted(const Insertion& insertion) override {
    Piece* const piece = piece_at(insertion.is_copy ? insertion.parent_offset : insertion.offset);
    if (piece == nullptr) return;
    if (!insertion.is_copy) piece->outcome = insertion.outcome;
    if (piece->kind == Piece::Kind::fold) piece->misfit |= insertion.is_copy || !fits(*piece, insertion);
  }

 private:
  Piece* piece_at(std::uint32_t offset) {
    if (offset == no_offset) return nullptr;
    near_ = skeleton_.find(offset, near_);
    return near_ < skeleton_.pieces.size() && skeleton_.pieces[near_].offset == offset ? &skeleton_.pieces[near_]
                                                                                       : nullptr;
  }

  [[nodiscard]] bool fits(const Piece& fold, const Insertion& place) const {
    const Tag tag = tokens_.list[fold.token].tag;
    const Outcome expected = tag == Tag::svg ? Outcome::svg : tag == Tag::math ? Outcome::mathml : Outcome::html;
    const bool may_fill_ark =
        place.formatting > 0 && fold.formatting > 0 && place.formatting + fold.formatting > ark_capacity;
    return place.outcome == expected && (fold.needs_closed & place.open) == 0 && !may_fill_ark &&
           (fold.needs_accepted & ~place.parent_accepts) == 0 && !(fold.has_siblings && place.is_fostered);
  }

  const Tokens& tokens_;
  Skeleton& skeleton_;
  std::size_t near_ = 0;
};

/// The memory that one thread reuses from page to page.
struct Workspace {
  /// Frees what a large page left.
  void trim() noexcept {
    constexpr std::size_t kept_bytes = std::size_t{4} << 20;
    const auto trim_one = [](auto& buffer) {
      if (buffer.capacity() * sizeof(buffer[0]) > kept_bytes) std::decay_t<decltype(buffer)>().swap(buffer);
    };
    trim_one(tokens.list);
    trim_one(tokens.slots);
    trim_one(skeleton.html);
    trim_one(skeleton.pieces);
    std::vector<std::string>().swap(tokens.custom_names);
    arena.reset();
  }

  Tokens tokens;
  Skeleton skeleton;
  Arena arena;
};

class Parser {
 public:
  Parser(std::string_view source, const Limits& limits, Workspace& space)
      : source_(source), limits_(limits), work_(limits, "parsing the page"), space_(space), tokens_(space.tokens) {}
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;
  ~Parser() { space_.trim(); }

  TagTree run(Path path, Effort* effort) {
    scan(source_, limits_, corrections_, tokens_);
    // Whether `<frameset>` counts depends on all that came before it. If it does, Gumbo frees the body by recursion.
    if (tokens_.has_frameset) limits_.depth = std::min(limits_.depth, Limits().depth);
    if (path == Path::fast && !tokens_.has_frameset) find_folds(tokens_.list);
    for (unsigned runs = 1;; ++runs) {
      write_skeleton(tokens_, limits_, work_, space_.skeleton);
      if (effort != nullptr) note(*effort);
      PieceChecker checker(tokens_, space_.skeleton);
      space_.arena.reset();
      const GumboTree tree(space_.skeleton.html, limits_, work_, space_.arena, checker);
      if (correct_guesses(tree.stopped_at())) {
        work_.spend(2 * source_.size() + 256 * tokens_.list.size());
        scan(source_, limits_, corrections_, tokens_);
      } else if (!open_misfits(runs >= runs_before_plain)) {
        return assemble(tokens_, space_.skeleton, tree, limits_, work_);
      }
    }
  }

 private:
  /// Opening a misfit can change where later folds stand, so there must be an end to trying.
  static constexpr unsigned runs_before_plain = 3;

  /// Notes the scan's wrong guesses, up to `stop`, and returns whether there are any. Once there are no folds, the
  /// first correction is sure to be right, so each run gets further; the others are only likely to be.
  bool correct_guesses(std::uint32_t stop) {
    bool found = false;
    for (const Piece& piece : space_.skeleton.pieces) {
      if (piece.offset > stop) break;
      const Token& token = tokens_.list[piece.token];
      const Rule& rule = rules[token.tag];
      const bool switch_wrong =
          rule.has(trait::switches) && token.has(Token::switched) != (piece.outcome == Outcome::html);
      const bool namespace_matters = rule.has(trait::sets_mode) || piece.kind == Piece::Kind::probe;
      if (!switch_wrong && !(namespace_matters && token.is_foreign() != is_foreign(piece.outcome))) continue;
      corrections_[token.at] = piece.outcome;
      found = true;
      if (switch_wrong && piece.outcome == Outcome::html) break;  // Gumbo read on as raw text.
    }
    return found;
  }

  /// Leaves to Gumbo the folds that did not fit, or all folds if `all`, and returns whether any did not.
  bool open_misfits(bool all) {
    bool found = false;
    for (const Piece& piece : space_.skeleton.pieces) {
      // A fold that was not tried must not be later, as one inside it may be opened now.
      if (piece.kind == Piece::Kind::element) open_folds(piece.token, piece.token + 1);
      if (piece.kind != Piece::Kind::fold || !(piece.misfit || piece.outcome == Outcome::nothing)) continue;
      found = true;
      open_folds(piece.token, piece.past);
    }
    if (found && all) open_folds(0, static_cast<TokenId>(tokens_.list.size()));
    return found;
  }

  void open_folds(TokenId first, TokenId past) {
    for (TokenId id = first; id < past; ++id) tokens_.list[id].past = 0;
  }

  void note(Effort& effort) const {
    const auto is_tag = [](const Token& token) { return token.tag != Tag::text; };
    effort.tags = static_cast<std::size_t>(std::count_if(tokens_.list.begin(), tokens_.list.end(), is_tag));
    effort.tags_shown += space_.skeleton.tags;
    ++effort.runs;
  }

  std::string_view source_;
  Limits limits_;
  WorkBudget work_;
  Workspace& space_;
  Tokens& tokens_;
  Corrections corrections_;
};

}  // namespace

TagTree parse(std::string_view source, const Limits& limits, Path path, Effort* effort) {
  // Offsets have 32 bits, and decoding or the skeleton can make some text a few times longer.
  const std::size_t most_bytes = std::min(limits.input_bytes, std::size_t{512} << 20);
  if (source.size() > most_bytes) {
    throw Error(ErrorKind::input_too_large,
                "the page is too large: the limit is " + std::to_string(most_bytes) + " bytes");
  }
  try {
    thread_local Workspace space;
    return Parser(source, limits, space).run(path, effort);
  } catch (const std::bad_alloc&) {
    throw Error(ErrorKind::out_of_memory, "there is not enough memory to parse the page");
  }
}

TagTree parse(std::string_view source, const Limits& limits) { return parse(source, limits, Path::fast); }

}  // namespace refrain::html
