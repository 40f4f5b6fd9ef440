#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace refrain::reporting {

/// Text that may come from a page. It can stand in an element or in a double-quoted attribute.
struct Text {
  std::string_view value;
};

/// The bytes in the C0 or C1 control code that UTF-8 `text` starts with, or 0. Line feed and tab do not count.
[[nodiscard]] std::size_t control_code_size(std::string_view text);

/// HTML under construction. Plain strings are trusted markup; anything else must be wrapped in Text.
class Markup {
 public:
  Markup& operator<<(std::string_view markup) {
    html_ += markup;
    return *this;
  }
  Markup& operator<<(std::size_t number) { return *this << std::to_string(number); }
  Markup& operator<<(Text text);

  /// Writes ` name="value"`.
  Markup& attribute(std::string_view name, std::string_view value) {
    return *this << " " << name << "=\"" << Text{value} << "\"";
  }

  [[nodiscard]] std::string take() { return std::move(html_); }

 private:
  std::string html_;
};

}  // namespace refrain::reporting
