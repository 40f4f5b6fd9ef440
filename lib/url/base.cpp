#include <refrain/core/ascii.hpp>
#include <refrain/url/base.hpp>

#include <array>

#include "components.hpp"

namespace refrain::url {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::string_view trim_controls(std::string_view text) {
  while (!text.empty() && static_cast<unsigned char>(text.front()) <= ' ') text.remove_prefix(1);
  while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
  return text;
}

/// The scheme before the colon, as written, or "".
std::string_view scheme_of(std::string_view text) {
  if (text.empty() || !ascii::is_alpha(text.front())) return {};
  std::size_t end = 1;
  while (end < text.size() && (ascii::is_alnum(text[end]) || text[end] == '+' || text[end] == '-' || text[end] == '.'))
    ++end;
  return text.substr(end).starts_with(':') ? text.substr(0, end) : std::string_view();
}

bool has_hosts(std::string_view scheme) {
  return scheme == "https" || scheme == "http" || scheme == "ftp" || scheme == "ws" || scheme == "wss" ||
         scheme == "file";
}

// What a character means for the fast path, as bits. Shifting the class of a slash gives the class of what may
// start a dot segment after it.
constexpr unsigned char slash = 1, dot = 2, needs_care = 4;
constexpr auto character_classes = [] {
  std::array<unsigned char, 256> classes{};
  for (std::size_t c = 0; c < classes.size(); ++c) classes[c] = c <= ' ' || c >= 0x7F ? needs_care : 0;
  for (const char c : std::string_view("\"'<>`{}\\")) classes[c] = needs_care;
  classes['/'] = slash;
  classes['.'] = classes['%'] = dot;
  return classes;
}();

/// Whether nothing in it is to be encoded or dropped, and no segment can be a dot segment.
bool is_plain(std::string_view reference) {
  unsigned previous = slash;
  unsigned trouble = 0;
  for (const char c : reference) {
    const unsigned current = character_classes[static_cast<unsigned char>(c)];
    trouble |= current & ((previous << 1 & dot) | needs_care);
    previous = current;
  }
  return trouble == 0;
}

/// Whether it starts with a host that is in canonical form as it stands, and then a path.
bool starts_with_plain_host(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() &&
         (ascii::is_lower(text[end]) || ascii::is_digit(text[end]) || text[end] == '.' || text[end] == '-'))
    ++end;
  return end > 0 && text.substr(end).starts_with('/');
}

bool is_plain_absolute(std::string_view plain) {
  return (plain.starts_with("https://") && starts_with_plain_host(plain.substr(8))) ||
         (plain.starts_with("http://") && starts_with_plain_host(plain.substr(7)));
}

/// A reference after its scheme, cut into parts and percent-encoded.
struct Reference {
  std::optional<std::string> authority;  ///< As written.
  std::string path;
  std::string query;     ///< With its "?".
  std::string fragment;  ///< With its "#".
};

/// `must_have_host` is for a reference whose scheme is not the base's: `https:shop.example`.
Reference split(std::string_view text, bool is_file, bool must_have_host) {
  const std::size_t hash = std::min(text.find('#'), text.size());
  const std::size_t question = std::min(text.find('?'), hash);
  Reference parts{.query = percent_encode(text.substr(question, hash - question), unsafe_in_query),
                  .fragment = percent_encode(text.substr(hash), unsafe_in_fragment)};
  std::string head(text.substr(0, question));
  std::replace(head.begin(), head.end(), '\\', '/');
  if (head.starts_with("//") || (must_have_host && !is_file)) {
    const std::size_t begin = is_file ? 2 : std::min(head.find_first_not_of('/'), head.size());
    const std::size_t end = std::min(head.find('/', begin), head.size());
    parts.authority = head.substr(begin, end - begin);
    head.erase(0, end);
  } else if (must_have_host) {
    parts.authority = "";
  }
  parts.path = percent_encode(head, unsafe_in_path);
  return parts;
}

/// The URL of a reference that has an authority; none if that is malformed.
std::optional<std::string> join(const std::string& scheme, const Reference& parts) {
  const auto authority =
      scheme == "file" && parts.authority->empty() ? "" : canonical_authority(scheme, *parts.authority);
  if (!authority) return std::nullopt;
  return scheme + "://" + *authority + resolve_path("/", parts.path) + parts.query + parts.fragment;
}

std::string without_line_breaks(std::string_view text) {
  std::string kept(text);
  std::erase_if(kept, [](char c) { return c == '\t' || c == '\n' || c == '\r'; });
  return kept;
}

}  // namespace

Base::Base(std::string_view address) : href_(without_line_breaks(trim_controls(address))) {
  const std::string scheme = ascii::to_lower(scheme_of(href_));
  if (!has_hosts(scheme)) return;
  if (auto absolute = join(scheme, split(part(scheme.size() + 1, href_.size()), scheme == "file", true))) {
    href_ = std::move(*absolute);
    find_parts();
  }
}

void Base::find_parts() {
  scheme_end_ = href_.find(':');
  path_begin_ = href_.find('/', scheme_end_ + 3);
  const std::size_t at = href_.rfind('@', path_begin_);
  host_begin_ = at == npos ? scheme_end_ + 3 : at + 1;
  host_end_ = href_[host_begin_] == '[' ? href_.find(']', host_begin_) + 1 : href_.find_first_of(":/", host_begin_);
  fragment_begin_ = std::min(href_.find('#'), href_.size());
  query_begin_ = std::min(href_.find('?'), fragment_begin_);
}

std::string Base::origin() const {
  if (scheme_end_ == 0) return {};
  return std::string(part(0, scheme_end_ + 3)).append(part(host_begin_, path_begin_));
}

std::string Base::resolve(std::string_view reference) const {
  if (href_.size() > longest_address) return Base().resolve(reference);
  reference = trim_controls(reference);
  if (!is_plain(reference)) return resolve_messy(without_line_breaks(reference));
  if (is_plain_absolute(reference) || (href_.empty() && scheme_of(reference).empty())) return std::string(reference);
  const std::string_view prefix = prefix_for(reference);
  if (prefix.empty()) return resolve_messy(reference);
  std::string resolved;
  resolved.reserve(prefix.size() + reference.size());
  resolved.append(prefix).append(reference);
  return resolved;
}

/// What of the address goes before a plain reference, or "" if it takes more than that.
std::string_view Base::prefix_for(std::string_view plain) const {
  if (!is_web() || !scheme_of(plain).empty()) return {};
  if (plain.starts_with("//")) return starts_with_plain_host(plain.substr(2)) ? part(0, scheme_end_ + 1) : "";
  if (plain.starts_with('/')) return part(0, path_begin_);
  if (plain.starts_with('?')) return part(0, query_begin_);
  if (plain.starts_with('#') || plain.empty()) return part(0, fragment_begin_);
  return part(0, path_begin_ + path().rfind('/') + 1);
}

std::string Base::resolve_messy(std::string_view reference) const {
  const std::string given = ascii::to_lower(scheme_of(reference));
  if (given.empty() && scheme_end_ == 0) return resolve_partly(reference);
  const std::string used = given.empty() ? std::string(scheme()) : given;
  if (!has_hosts(used)) return given + std::string(reference.substr(given.size()));
  const Reference parts =
      split(reference.substr(given.empty() ? 0 : given.size() + 1), used == "file", used != scheme());
  if (parts.authority) return join(used, parts).value_or(std::string(reference));
  if (parts.path.empty())
    return std::string(part(0, parts.query.empty() ? fragment_begin_ : query_begin_)) + parts.query + parts.fragment;
  return std::string(part(0, path_begin_)) + resolve_path(path(), parts.path) + parts.query + parts.fragment;
}

// A saved page with `<base href="/shop/">` and no address still says where `tea.html` is on its site.
std::string Base::resolve_partly(std::string_view reference) const {
  if (!href_.starts_with('/') || reference.starts_with("//")) return std::string(reference);
  const std::string stand_in = href_.starts_with("//") ? "https:" : "https://site.invalid";
  const Base whole(stand_in + href_);
  if (!whole.is_web()) return std::string(reference);
  const std::string resolved = whole.resolve(reference);
  return resolved.starts_with(stand_in) ? resolved.substr(stand_in.size()) : std::string(reference);
}

}  // namespace refrain::url
