#pragma once

#include <refrain/core/limits.hpp>

#include <cstddef>
#include <limits>
#include <string>

namespace refrain {

/// The value of Options::width that sets no bound.
inline constexpr std::size_t full_width = std::numeric_limits<std::size_t>::max();

/// How to read a page. The defaults suit any page.
struct Options {
  /// The page's address, which links are resolved against. If empty, the address that the page states is used.
  std::string base_url;
  /// A WHATWG encoding label that overrides whatever the page says.
  std::string encoding;
  /// The page's HTTP Content-Type header, if it had one. Its charset counts as it does in a browser.
  std::string content_type;
  /// Whether to return menus, pagers and other furniture too, after the content.
  bool all = false;
  /// Whether only identical subtrees repeat, as in the 2008 report, rather than similar ones.
  bool exact = false;
  /// The most siblings in a repetition's unit (the k of a width-k RRT), or `full_width`.
  std::size_t width = 8;
  /// If not 0, only the list at this rank, from 1, is returned; that saves building the others.
  std::size_t list = 0;
  Limits limits;
};

}  // namespace refrain
