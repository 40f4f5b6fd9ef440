#include "folds.hpp"

#include <algorithm>

namespace refrain::html {
namespace {

constexpr Rule foreign_rule{child::foreign, child::foreign | child::text};
constexpr Rule integration_rule{child::foreign, child::text};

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
    const child::Set kind = child_kind(token);
    if (!open_.empty() && (open_.back().rule->accepts & kind) == 0) open_.clear();
    if (kind == 0) return;
    const Rule* rule = &rules[token.tag];
    bool is_leaf = rule->has(trait::is_void);
    if (token.is_foreign()) {
      rule = rule->has(trait::integrates) ? &integration_rule : &foreign_rule;
      is_leaf = token.has(Token::self_closing);
    }
    if (is_leaf) {
      finish({&token, rule}, next);
    } else {
      open_.push_back({&token, rule});
    }
  }

  void end(const Token& token, TokenId next) {
    if (open_.empty() || open_.back().start->tag != token.tag) return open_.clear();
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
