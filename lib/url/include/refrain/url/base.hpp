#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace refrain::url {

/// An address that references are resolved against, as a browser resolves them (the WHATWG URL standard).
/// Immutable, so one may be used on many threads at once. The views that it returns last as long as it does.
class Base {
 public:
  /// Servers take no longer address, and a page could multiply its size by one, once for each link.
  static constexpr std::size_t longest_address = 8 << 10;

  /// Takes any text. One that is not an absolute http(s), ftp, ws(s) or file URL has no parts but `href`.
  explicit Base(std::string_view address = {});

  /// The URL that a link with this `href` leads to. White space at the ends and line breaks inside are dropped,
  /// backslashes are slashes, dot segments are applied, the host is in lower-case ASCII, a default port is left out,
  /// and spaces and non-ASCII characters are percent-encoded as UTF-8.
  ///
  /// What cannot be resolved stays as written, less that white space: another scheme such as `mailto:`, a malformed
  /// host, or a relative reference where the address is empty, relative or over `longest_address`. An address such
  /// as `/shop/` or `//shop.example/` resolves as far as it can. Takes time linear in the result.
  [[nodiscard]] std::string resolve(std::string_view reference) const;

  /// The whole address, in the form that `resolve` gives.
  [[nodiscard]] const std::string& href() const { return href_; }
  /// Whether it is a well-formed http or https URL.
  [[nodiscard]] bool is_web() const { return scheme() == "http" || scheme() == "https"; }

  // The parts of "https://ann@shop.example:8443/tea?page=2#top".
  /// "https"
  [[nodiscard]] std::string_view scheme() const { return part(0, scheme_end_); }
  /// "ann@", or "ann:secret@" with a password.
  [[nodiscard]] std::string_view userinfo() const { return part(scheme_end_ == 0 ? 0 : scheme_end_ + 3, host_begin_); }
  /// "shop.example"; an IPv6 address is in brackets.
  [[nodiscard]] std::string_view host() const { return part(host_begin_, host_end_); }
  /// ":8443", or "" for the scheme's default.
  [[nodiscard]] std::string_view port() const { return part(host_end_, path_begin_); }
  /// "https://shop.example:8443"
  [[nodiscard]] std::string origin() const;
  /// "/tea"
  [[nodiscard]] std::string_view path() const { return part(path_begin_, query_begin_); }
  /// "/tea?page=2", which is what a request asks for.
  [[nodiscard]] std::string_view target() const { return part(path_begin_, fragment_begin_); }

 private:
  [[nodiscard]] std::string_view part(std::size_t begin, std::size_t end) const {
    return std::string_view(href_).substr(begin, end - begin);
  }
  void find_parts();
  [[nodiscard]] std::string_view prefix_for(std::string_view plain) const;
  [[nodiscard]] std::string resolve_messy(std::string_view reference) const;
  [[nodiscard]] std::string resolve_partly(std::string_view reference) const;

  std::string href_;
  std::size_t scheme_end_ = 0;  ///< 0 if the address is not absolute, and then so are the rest.
  std::size_t host_begin_ = 0;
  std::size_t host_end_ = 0;
  std::size_t path_begin_ = 0;
  std::size_t query_begin_ = 0;
  std::size_t fragment_begin_ = 0;
};

}  // namespace refrain::url
