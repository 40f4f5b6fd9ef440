#pragma once

#include <cstddef>
#include <cstdint>

namespace refrain {

/// Bounds on one page, well above real ones. Past a bound, extraction throws an Error that names it.
struct Limits {
  std::size_t input_bytes = std::size_t{64} << 20;  ///< After decompression.
  std::size_t depth = 2'000;                        ///< Elements inside one another, as the parser nests them.
  std::size_t attributes = 1'000;                   ///< On one element.
  std::size_t nodes = 4'000'000;                    ///< Elements and text nodes.
  std::size_t cells = 10'000'000;                   ///< In one list's table, with spans expanded.
  std::uint64_t work = 1'000'000'000;  ///< Elementary steps in one stage whose cost could outgrow the page.
};

/// Counts one stage's steps against Limits::work.
class WorkBudget {
 public:
  /// `task` completes the sentence "too much work while ...", and must outlive this object.
  WorkBudget(const Limits& limits, const char* task) : limit_(limits.work), task_(task) {}

  /// Throws Error{too_much_work} once the steps spent exceed the limit.
  void spend(std::uint64_t steps) {
    if ((spent_ += steps) > limit_) exhausted();
  }

 private:
  [[noreturn]] void exhausted() const;

  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
  const char* task_;
};

}  // namespace refrain
