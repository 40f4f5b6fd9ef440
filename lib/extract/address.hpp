#pragma once

#include <refrain/html/tag_tree.hpp>

#include <string>
#include <string_view>

namespace refrain {

/// Where a page is, and what its links are relative to. Either may be empty.
struct Address {
  std::string page;
  std::string base;
};

/// The page's address is `given`, or else the one that a browser noted when saving it, its canonical link or its
/// `og:url`. The base is its first `base` element, resolved against that.
[[nodiscard]] Address find_address(const html::TagTree& tree, std::string_view source, std::string_view given);

}  // namespace refrain
