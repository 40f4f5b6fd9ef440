// RFC 9309, the Robots Exclusion Protocol.
#include <refrain/core/ascii.hpp>
#include <refrain/fetch/robots.hpp>

#include <charconv>
#include <cstring>

namespace refrain::fetch {
namespace {

std::string_view product_token(std::string_view agent) {
  const auto in_token = [](char c) { return ascii::is_alnum(c) || c == '-' || c == '_'; };
  return {agent.begin(), std::find_if_not(agent.begin(), agent.end(), in_token)};
}

/// One spelling for each path, so that `/%7Eann` equals `/~ann` and `/%E3%83%84` equals `/ツ` (section 2.2.2).
/// A reserved character differs from its escape, which stays. Characters in `to_escape` are escaped too.
std::string canonical_path(std::string_view path, std::string_view to_escape) {
  constexpr std::string_view reserved = ":/?#[]@!$&()*+,;=%";
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string canonical;
  for (std::size_t at = 0; at < path.size(); ++at) {
    auto byte = static_cast<unsigned char>(path[at]);
    bool escaped = path[at] == '%' || to_escape.find(path[at]) != std::string_view::npos;
    if (unsigned char decoded = 0;
        path[at] == '%' && at + 2 < path.size() &&
        std::from_chars(&path[at + 1], &path[at + 2] + 1, decoded, 16).ptr == &path[at + 2] + 1) {
      byte = decoded;
      escaped = reserved.find(static_cast<char>(byte)) != std::string_view::npos;
      at += 2;
    }
    if (escaped) {
      canonical += {'%', hex[byte >> 4], hex[byte & 15]};
    } else {
      canonical += static_cast<char>(byte);
    }
  }
  return canonical;
}

/// In a pattern, `*` is a wildcard, and `$` an anchor only at the end.
std::string canonical_pattern(std::string_view pattern) {
  const bool anchored = pattern.ends_with('$');
  if (anchored) pattern.remove_suffix(1);
  return canonical_path(pattern, "$") + (anchored ? "$" : "");
}

// Taking each piece between wildcards at its first occurrence leaves the most room for the rest, so there is no need
// to go back, and memmem takes linear time.
bool matches(std::string_view pattern, std::string_view path) {
  const bool anchored = pattern.ends_with('$');
  if (anchored) pattern.remove_suffix(1);
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos) return anchored ? path == pattern : path.starts_with(pattern);
  if (!path.starts_with(pattern.substr(0, star))) return false;
  path.remove_prefix(star);
  while (star != std::string_view::npos) {
    pattern.remove_prefix(star + 1);
    star = pattern.find('*');
    const std::string_view piece = pattern.substr(0, star);
    if (anchored && star == std::string_view::npos) return path.ends_with(piece);
    const void* found = memmem(path.data(), path.size(), piece.data(), piece.size());
    if (found == nullptr) return false;
    path.remove_prefix(static_cast<const char*>(found) - path.data() + piece.size());
  }
  return true;
}

/// Calls `visit(key, value)` for each line such as `Disallow: /cart  # A comment.`
template <typename Visit>
void for_each_record(std::string_view text, Visit visit) {
  // Half a rule could allow more than the whole.
  if (text.size() > Robots::size_limit) text = text.substr(0, text.find_last_of("\r\n", Robots::size_limit) + 1);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", begin), text.size());
    std::string_view line = text.substr(begin, end - begin);
    line = line.substr(0, line.find('#'));
    if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
      visit(ascii::to_lower(ascii::trim(line.substr(0, colon))), ascii::trim(line.substr(colon + 1)));
    }
    begin = end + 1;
  }
}

}  // namespace

void Robots::Group::add(std::string_view key, std::string_view value) {
  if ((key == "allow" || key == "disallow") && !value.empty())
    rules.push_back({canonical_pattern(value), key == "allow"});
  if (key != "crawl-delay") return;
  double seconds = 0;
  std::from_chars(value.data(), value.data() + value.size(), seconds);
  if (seconds > 0) crawl_delay = std::chrono::milliseconds(static_cast<long>(std::min(seconds, 86'400.0) * 1000));
}

Robots::Robots(std::string_view text, std::string_view user_agent) {
  const std::string_view name = product_token(ascii::trim(user_agent));
  Group for_anyone;
  bool is_named = false;
  // Whom the current group is for. A user-agent line after a rule starts the next group.
  bool to_us = false, to_anyone = false, has_rules = false;
  for_each_record(text, [&](std::string_view key, std::string_view value) {
    if (key == "user-agent") {
      if (has_rules) to_us = to_anyone = has_rules = false;
      to_us |= !name.empty() && ascii::iequals(product_token(value), name);
      to_anyone |= value == "*" || value.starts_with("* ");
      is_named |= to_us;
      return;
    }
    has_rules |= key == "allow" || key == "disallow";
    if (to_us) group_.add(key, value);
    if (to_anyone) for_anyone.add(key, value);
  });
  if (!is_named) group_ = std::move(for_anyone);
}

bool Robots::allows(std::string_view target) const {
  const std::string path = canonical_path(target.empty() ? "/" : target, "*$");
  if (path == "/robots.txt") return true;
  std::pair<std::size_t, bool> best{0, true};
  for (const auto& [pattern, allowed] : group_.rules) {
    const std::pair<std::size_t, bool> strength{pattern.size(), allowed};
    if (strength > best && matches(pattern, path)) best = strength;
  }
  return best.second;
}

}  // namespace refrain::fetch
