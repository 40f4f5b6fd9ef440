#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace refrain::write {

/// A queue of byte strings that moves from memory to a nameless temporary file as it grows. Throws Error{io}.
class Spool {
 public:
  void push(std::string_view item);
  /// Visits each item in order, and empties the queue.
  void drain(const std::function<void(std::string_view)>& visit);

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void spill();

  std::unique_ptr<std::FILE, Close> file_;  // The earlier items, as batches: a size, and then what `batch_` held.
  std::string batch_;                       // The later items, each after its size.
};

/// Appends `number` in a form that `take_number` reads.
void append_number(std::string& bytes, std::size_t number);
std::size_t take_number(std::string_view& bytes);

}  // namespace refrain::write
