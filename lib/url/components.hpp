// Each part of a URL in the form that browsers give it. uriparser and ICU are behind these.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace refrain::url {

/// The ASCII characters that are percent-encoded in each part, besides controls and the space.
inline constexpr std::string_view unsafe_in_userinfo = "\"<>`{};=@[]^|";
inline constexpr std::string_view unsafe_in_path = "\"<>`{}";
inline constexpr std::string_view unsafe_in_query = "\"<>'";
inline constexpr std::string_view unsafe_in_fragment = "\"<>`";

/// Percent-encodes `unsafe`, controls, spaces and bytes beyond ASCII. Escapes that are already there stay.
[[nodiscard]] std::string percent_encode(std::string_view text, std::string_view unsafe);

/// "user@host:port" with the host in lower-case ASCII and without the scheme's default port; none if malformed.
[[nodiscard]] std::optional<std::string> canonical_authority(std::string_view scheme, std::string_view authority);

/// Where `path` leads from `base_path`, with dot segments applied. Both are percent-encoded, `base_path` starts
/// with a slash and has none.
[[nodiscard]] std::string resolve_path(std::string_view base_path, std::string_view path);

}  // namespace refrain::url
