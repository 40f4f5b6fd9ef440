// All that a template knows. docs/templates.md describes the same fields as they are saved.
#pragma once

#include <refrain/columns/layout.hpp>

#include "pattern.hpp"

namespace refrain::templates {

/// The most of each thing that is learned; a file with more is refused.
inline constexpr std::size_t most_forms = 8;
inline constexpr std::size_t most_ancestors = 8;
inline constexpr std::size_t most_openers = 8;
inline constexpr std::size_t most_exceptions = 16;

/// One way that the list's records are built and placed. A lead item may have a form of its own.
struct Form {
  std::vector<Pattern> within;  ///< The nearest ancestors, outermost first.
  std::vector<Pattern> start;   ///< The siblings that every such record starts with; at least one.
  std::vector<Pattern> holds;   ///< For records of several siblings: elements that the first always has inside.
  std::vector<Pattern> then;    ///< The kinds of sibling that may follow `start`.
  std::size_t siblings = 1;     ///< The most siblings that a record has.
};

/// Which of several lists that are built and placed alike is meant.
struct Choice {
  std::string heading;    ///< The text of the last heading before it.
  std::size_t index = 0;  ///< Its place among them, from 0, for where no list has that heading.
};

/// Where a list's records are.
struct Place {
  std::vector<Form> forms;
  bool threaded = false;
  std::vector<Pattern> except;    ///< Elements that are, or hold, look-alikes that are no records.
  std::vector<std::string> skip;  ///< The texts of other look-alikes, such as a header row.
  std::optional<Choice> choice;
};

struct Description {
  ListKind kind = ListKind::content;
  Place place;
  columns::Layout layout;
};

}  // namespace refrain::templates
