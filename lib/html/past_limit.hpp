// The errors for a page that is past one of its limits.
#pragma once

#include <refrain/core/error.hpp>

#include <string>

namespace refrain::html {

[[noreturn, gnu::cold]] inline void throw_too_deep(std::size_t limit) {
  throw Error(ErrorKind::too_deep, "elements are nested too deeply: the limit is " + std::to_string(limit) + " levels");
}

[[noreturn, gnu::cold]] inline void throw_too_many_nodes(std::size_t limit) {
  throw Error(ErrorKind::too_many_nodes, "the page has too many nodes: the limit is " + std::to_string(limit));
}

[[noreturn, gnu::cold]] inline void throw_too_many_attributes(std::size_t limit) {
  throw Error(ErrorKind::too_many_attributes,
              "an element has too many attributes: the limit is " + std::to_string(limit));
}

}  // namespace refrain::html
