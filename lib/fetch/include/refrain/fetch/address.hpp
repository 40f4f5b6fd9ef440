#pragma once

#include <string_view>

namespace refrain::fetch {

/// Whether an IPv4 or IPv6 address in its usual notation, without brackets, is one of the public internet. Loopback,
/// private, link-local, shared, multicast, reserved and documentation addresses are not, nor are IPv6 addresses that
/// wrap such an IPv4 address, nor is any other text. This is the rule of Settings::public_only; it uses no network.
[[nodiscard]] bool is_public_address(std::string_view address);

/// Whether two http(s) URLs are on one site: under one registrable domain, as `www.shop.co.uk` and `m.shop.co.uk` are,
/// or at one IP address. If either names a port, both must name the same.
[[nodiscard]] bool is_same_site(std::string_view url, std::string_view other);

}  // namespace refrain::fetch
