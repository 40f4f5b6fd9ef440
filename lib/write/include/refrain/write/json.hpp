// Pages as JSON. The output is valid UTF-8 whatever bytes `source` or an error's message hold, and safe to show on a
// terminal: control codes and the marks that reorder text are written as \u escapes.
#pragma once

#include <refrain/core/error.hpp>
#include <refrain/core/page.hpp>

#include <string>
#include <string_view>

namespace refrain::write {

/// The page's line of `--format jsonl`, with its line feed. `source` says where the page came from.
[[nodiscard]] std::string jsonl(std::string_view source, const Page& page);

/// The line of `--format jsonl` for a page that failed.
[[nodiscard]] std::string jsonl(std::string_view source, const Error& error);

/// `--format records`: a line for each record, holding its fields as one flat object.
/// A `source` that is not empty comes first in each, as "source"; a column of that name then gets a suffix.
[[nodiscard]] std::string records(const List& list, std::string_view source = {});

/// A line that `jsonl` gave, laid out for people at `depth` levels of indentation, with no final line feed.
[[nodiscard]] std::string indented(std::string_view line, std::size_t depth = 0);

}  // namespace refrain::write
