#include <refrain/core/error.hpp>
#include <refrain/core/limits.hpp>

namespace refrain {

void WorkBudget::exhausted() const {
  throw Error(ErrorKind::too_much_work,
              std::string("too much work while ") + task_ + ": the limit is " + std::to_string(limit_) + " steps");
}

}  // namespace refrain
