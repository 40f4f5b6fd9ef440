#pragma once

#include <refrain/core/ascii.hpp>

#include <string_view>
#include <unordered_set>

namespace refrain::reporting {

/// A set of names, written as one literal with spaces between them.
class Words {
 public:
  explicit Words(std::string_view literal) {
    ascii::for_each_word(literal, [this](std::string_view word) { words_.insert(word); });
  }

  [[nodiscard]] bool has(std::string_view word) const { return words_.contains(word); }

 private:
  std::unordered_set<std::string_view> words_;
};

}  // namespace refrain::reporting
