#include "folds.hpp"

#include <algorithm>

namespace refrain::html {
namespace {

constexpr Rule foreign_rule{child::foreign, child::foreign | child::text};
constexpr Rule integration_rule{child::foreign, child::text};

/// Whether `start` stands for the end tag that an open element with the rule `open` left out.
bool implies_end(const Rule& open, const Token& start) {
  if (!open.has(trait::optional_end) || start.is_foreign()) return false;
  const Rule& next = rules[start.tag];
  switch (open.is) {
    case child::cell: return (next.is & (child::cell | child::row | child::table_part)) != 0;
    case child::row: return (next.is & (child::row | child::table_part)) != 0;
    case child::table_part: return next.is == child::table_part;
    case child::option: return (next.is & (child::option | child::optgroup)) != 0;
    default: return (next.closes & open.opens) != 0 && start.tag != Tag::table;  // In quirks mode that ends no `p`.
  }
}

/// Keeps a stack of the open elements that may yet be folds. Anything out of the ordinary empties it.
class FoldFinder {
 public:
  explicit FoldFinder(std::vector<Token>& tokens) : tokens_(tokens) {}

  void run() {
    TokenId next = 0;
    for (Token& token : tokens_) {
      ++next;
      if (token.kind == Token::Kind::start) {
        start(token, next);
      } else if (token.kind == Token::Kind::end) {
        end(token, next);
      } else if (token.kind != Token::Kind::space && !open_.empty() && !accepts(open_.back(), token)) {
        open_.clear();
      }
    }
  }

 private:
  struct Element {
    Token* start;
    const Rule* rule;
  };

  static bool accepts(const Element& parent, const Token& token) {
    switch (token.kind) {
      case Token::Kind::text: return (parent.rule->accepts & child::text) != 0;
      case Token::Kind::comment: return true;
      case Token::Kind::cdata: return token.is_foreign() && parent.start->is_foreign();
      default: return false;
    }
  }

  void start(Token& token, TokenId next) {
    while (!open_.empty() && implies_end(*open_.back().rule, token)) finish_innermost(next - 1);
    const child::Set kind = child_kind(token);
    if (!open_.empty() && (open_.back().rule->accepts & kind) == 0) open_.clear();
    if (kind == 0) return;
    const Rule* rule = &rules[token.tag];
    if (token.is_foreign()) rule = rule->has(trait::integrates) ? &integration_rule : &foreign_rule;
    if (token.is_leaf()) {
      finish({&token, rule}, next);
    } else {
      open_.push_back({&token, rule});
    }
  }

  void end(const Token& token, TokenId next) {
    if (!open_.empty() && open_.back().start->tag != token.tag) end_children(token.tag, next - 1);
    if (!open_.empty()) finish_innermost(next);
  }

  /// Finishes the elements inside the one called `tag`, if all may leave out their end tags.
  void end_children(Tag tag, TokenId next) {
    const auto ended = std::find_if(open_.rbegin(), open_.rend(), [&](const Element& element) {
      return element.start->tag == tag || !element.rule->has(trait::optional_end);
    });
    if (ended == open_.rend() || ended->start->tag != tag || !ended->rule->has(trait::ends_children))
      return open_.clear();
    while (!open_.empty() && open_.back().start->tag != tag) {
      open_.back().start->flags |= Token::ends_with_parent;
      finish_innermost(next);
    }
  }

  void finish_innermost(TokenId next) {
    const Element element = open_.back();
    open_.pop_back();
    finish(element, next);
  }

  void finish(const Element& element, TokenId next) {
    Token& token = *element.start;
    token.past = next;
    if (element.rule->has(trait::marker)) token.formatting = 0;
    if (element.rule->has(trait::formatting) && token.formatting <= ark_capacity) ++token.formatting;
    if (open_.empty()) return;
    const Element& parent = open_.back();
    const open::Set needs = token.needs_closed | element.rule->closes;
    if ((needs & parent.rule->opens) != 0) return open_.clear();
    parent.start->needs_closed |= static_cast<open::Set>(needs & ~parent.rule->shields);
    parent.start->formatting = std::max(parent.start->formatting, token.formatting);
  }

  std::vector<Token>& tokens_;
  std::vector<Element> open_;
};

}  // namespace

void find_folds(std::vector<Token>& tokens) { FoldFinder(tokens).run(); }

}  // namespace refrain::html
