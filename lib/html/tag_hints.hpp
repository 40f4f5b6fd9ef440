#pragma once

#include <refrain/core/limits.hpp>

#include <map>
#include <string>
#include <string_view>

#include "token.hpp"

namespace refrain::html {

/// Boils a start tag's attributes down to at most one, which tells tree construction all that it would read from them.
class TagHints {
 public:
  TagHints(const Tokens& tokens, WorkBudget& work) : tokens_(tokens), work_(work) {}

  /// Appends the attribute, if there is one, with a space on each side. On `html` and `body` its name is the token's
  /// number, so that Gumbo's element lists the tags whose attributes it took over.
  void append(TokenId start, bool folded, std::string& out);

 private:
  [[nodiscard]] std::string value(const Token& token, std::string_view name) const;
  [[nodiscard]] bool ends_foreign_content(const Token& token) const;
  std::size_t attribute_set(const Token& token);

  const Tokens& tokens_;
  WorkBudget& work_;
  std::size_t merged_tags_ = 0;
  std::map<std::string_view, std::size_t> set_by_source_;
  std::map<std::map<std::string, std::string>, std::size_t> set_by_value_;
};

}  // namespace refrain::html
