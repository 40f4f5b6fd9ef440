#pragma once

#include <stdexcept>
#include <string>

namespace refrain::repeats {

/// What the engine throws. `what()` says why and, for text that was being parsed, at which column (counted from 1).
class Error : public std::runtime_error {
 public:
  enum class Kind {
    invalid_argument,  ///< An option or a value that makes no sense, such as a negative weight.
    syntax,            ///< Text that is not in the notation.
    too_large,         ///< A sound request that would take more work or memory than is allowed.
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  [[nodiscard]] Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace refrain::repeats
