#include "markup_ends.hpp"

#include <refrain/core/ascii.hpp>

#include "bytes.hpp"

namespace refrain::html {
namespace {

/// Whether the whole of a tag's name, and `name` at that, begins at `at`.
bool is_name_at(std::string_view name, const char* at, const char* end) {
  const std::string_view rest = between(at, end);
  if (rest.size() <= name.size() || !ascii::istarts_with(rest, name)) return false;
  const char next = rest[name.size()];
  return next == '>' || next == '/' || ascii::is_space(next);
}

/// `at` is at a `<`.
bool is_end_tag_at(std::string_view name, const char* at, const char* end) {
  return end - at > 2 && at[1] == '/' && is_name_at(name, at + 2, end);
}

/// From inside a `<!--` in a script, the `>` that ends it or the `<` of the script's end tag.
const char* find_escape_end(const char* at, const char* end) {
  bool in_inner_script = false;
  for (; (at = find_any<'<', '>'>(at, end)) < end; ++at) {
    if (*at == '>') {
      if (at[-1] == '-' && at[-2] == '-') break;
    } else if (is_end_tag_at("script", at, end)) {
      if (!in_inner_script) break;
      in_inner_script = false;
    } else if (is_name_at("script", at + 1, end)) {
      in_inner_script = true;
    }
  }
  return at;
}

}  // namespace

const char* skip_comment(const char* at, const char* end) {
  for (const char* close = at; (close = find_far('>', close, end)) < end; ++close) {
    const std::string_view inside = between(at, close);
    if (inside.ends_with("--") || inside.ends_with("--!") || inside.empty() || inside == "-") return close + 1;
  }
  return end;
}

const char* find_end_tag(std::string_view name, const char* at, const char* end) {
  while ((at = find_far('<', at, end)) < end && !is_end_tag_at(name, at, end)) ++at;
  return at;
}

const char* find_script_end(const char* at, const char* end) {
  while ((at = find_far('<', at, end)) < end && !is_end_tag_at("script", at, end)) {
    at = between(at, end).starts_with("<!--") ? find_escape_end(at + 4, end) : at + 1;
  }
  return at;
}

}  // namespace refrain::html
