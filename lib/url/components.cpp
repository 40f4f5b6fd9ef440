#include "components.hpp"

#include <unicode/uidna.h>
#include <uriparser/Uri.h>
#include <refrain/core/ascii.hpp>

#include <array>
#include <charconv>
#include <cstdint>

namespace refrain::url {
namespace {

constexpr std::size_t longest_host = 1024;  // As written, which may be in UTF-8.

/// A URI that uriparser has parsed. It points into the text that it came from.
class Uri {
 public:
  explicit Uri(const std::string& text)
      : status_(uriParseSingleUriExA(&uri_, text.data(), text.data() + text.size(), nullptr)) {}
  Uri(const Uri&) = delete;
  Uri& operator=(const Uri&) = delete;
  ~Uri() {
    if (parsed()) uriFreeUriMembersA(&uri_);
  }

  [[nodiscard]] bool parsed() const { return status_ == URI_SUCCESS; }
  const UriUriA* operator->() const { return &uri_; }

 private:
  UriUriA uri_{};
  int status_;
};

std::string_view text_of(const UriTextRangeA& range) {
  return {range.first, static_cast<std::size_t>(range.afterLast - range.first)};
}

bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

std::string percent_decode(std::string_view text) {
  std::string decoded(text);
  decoded.resize(uriUnescapeInPlaceA(decoded.data()) - decoded.data());
  return decoded;
}

/// The host in Punycode, or "" if it has none.
std::string to_ascii_host(const std::string& host) {
  std::array<char, 256> ascii{};  // The DNS takes no longer name.
  UErrorCode status = U_ZERO_ERROR;
  UIDNAInfo info = UIDNA_INFO_INITIALIZER;
  UIDNA* idna = uidna_openUTS46(UIDNA_NONTRANSITIONAL_TO_ASCII, &status);
  const int length = uidna_nameToASCII_UTF8(idna, host.data(), static_cast<int>(host.size()), ascii.data(),
                                            static_cast<int>(ascii.size()), &info, &status);
  uidna_close(idna);
  const std::uint32_t tolerated = UIDNA_ERROR_LEADING_HYPHEN | UIDNA_ERROR_TRAILING_HYPHEN | UIDNA_ERROR_HYPHEN_3_4;
  return U_FAILURE(status) || (info.errors & ~tolerated) != 0 ? std::string() : std::string(ascii.data(), length);
}

/// "" if malformed.
std::string canonical_host(std::string_view written) {
  if (written.size() > longest_host) return {};
  std::string host = percent_decode(percent_encode(written, {}));
  host = std::any_of(host.begin(), host.end(), is_beyond_ascii) ? to_ascii_host(host) : ascii::to_lower(host);
  const std::string as_uri = "//" + host;
  const Uri uri(as_uri);
  const std::size_t brackets = host.starts_with('[') ? 2 : 0;
  const bool is_host_alone = uri.parsed() && text_of(uri->hostText).size() + brackets == host.size();
  return is_host_alone && host.find('%') == std::string::npos ? host : std::string();
}

/// ":8080", or "" for the scheme's default; none if malformed.
std::optional<std::string> canonical_port(std::string_view scheme, std::string_view digits) {
  if (digits.empty()) return "";
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), port);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  const int usual = scheme == "ftp" ? 21 : scheme == "https" || scheme == "wss" ? 443 : 80;
  return port == usual ? "" : ":" + std::to_string(port);
}

/// Browsers take `%2e` for a dot in a dot segment.
int dots_in(std::string_view segment) {
  if (segment == "." || ascii::iequals(segment, "%2e")) return 1;
  const bool two = segment == ".." || ascii::iequals(segment, ".%2e") || ascii::iequals(segment, "%2e.") ||
                   ascii::iequals(segment, "%2e%2e");
  return two ? 2 : 0;
}

}  // namespace

std::string percent_encode(std::string_view text, std::string_view unsafe) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string encoded;
  encoded.reserve(text.size());
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (ascii::is_alnum(c) || (byte > ' ' && byte < 0x7F && unsafe.find(c) == std::string_view::npos)) {
      encoded += c;
    } else {
      encoded += {'%', hex[byte >> 4], hex[byte & 15]};
    }
  }
  return encoded;
}

std::optional<std::string> canonical_authority(std::string_view scheme, std::string_view authority) {
  std::string userinfo;
  if (const std::size_t at = authority.rfind('@'); at != std::string_view::npos) {
    userinfo = percent_encode(authority.substr(0, at), unsafe_in_userinfo);
    if (userinfo.ends_with(':')) userinfo.pop_back();
    if (!userinfo.empty()) userinfo += '@';
    authority.remove_prefix(at + 1);
  }
  const std::size_t colon = authority.find(':', authority.starts_with('[') ? authority.find(']') : 0);
  const std::string host = canonical_host(authority.substr(0, colon));
  const auto port = canonical_port(scheme, colon == std::string_view::npos ? "" : authority.substr(colon + 1));
  if (host.empty() || !port) return std::nullopt;
  return userinfo + host + *port;
}

// RFC 3986, section 5.2.4. uriparser's own takes only the characters that the RFC allows, whereas browsers keep `a|b`,
// `[1]` and a lone `%`.
std::string resolve_path(std::string_view base_path, std::string_view path) {
  std::string resolved(path.starts_with('/') ? "/" : base_path.substr(0, base_path.rfind('/') + 1));
  // Invariant: `resolved` ends with a slash and has no dot segment.
  for (std::size_t begin = path.starts_with('/') ? 1 : 0; begin < path.size();) {
    const std::size_t end = std::min(path.find('/', begin), path.size());
    const int dots = dots_in(path.substr(begin, end - begin));
    if (dots == 0) resolved += path.substr(begin, end - begin + 1);
    if (dots == 2 && resolved.size() > 1) resolved.resize(resolved.rfind('/', resolved.size() - 2) + 1);
    begin = end + 1;
  }
  return resolved;
}

}  // namespace refrain::url
