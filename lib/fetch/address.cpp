#include <arpa/inet.h>
#include <libpsl.h>
#include <refrain/fetch/address.hpp>
#include <refrain/url/base.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>

namespace refrain::fetch {
namespace {

/// An IPv6 address, or an IPv4 address and then zeros.
using Octets = std::array<unsigned char, 16>;

struct Block {
  Octets prefix;
  std::size_t bits;

  [[nodiscard]] bool holds(const Octets& address) const {
    const std::size_t whole = bits / 8;
    return std::equal(prefix.begin(), prefix.begin() + whole, address.begin()) &&
           (prefix[whole] ^ address[whole]) >> (8 - bits % 8) == 0;
  }
};

// The blocks that are not globally reachable, in IANA's registries of special-purpose addresses.
constexpr auto special_ipv4 = std::to_array<Block>({
    {{0}, 8},              // This network.
    {{10}, 8},             // Private.
    {{100, 64}, 10},       // Shared, behind a carrier's NAT.
    {{127}, 8},            // Loopback.
    {{169, 254}, 16},      // Link-local.
    {{172, 16}, 12},       // Private.
    {{192, 0, 0}, 24},     // Protocol assignments.
    {{192, 0, 2}, 24},     // Documentation.
    {{192, 88, 99}, 24},   // 6to4 relays.
    {{192, 168}, 16},      // Private.
    {{198, 18}, 15},       // Benchmarking.
    {{198, 51, 100}, 24},  // Documentation.
    {{203, 0, 113}, 24},   // Documentation.
    {{224}, 3},            // Multicast, reserved and broadcast.
});

constexpr Block global_unicast{{0x20}, 3};
constexpr auto special_ipv6 = std::to_array<Block>({
    {{0x20, 0x01}, 23},              // Protocol assignments, such as Teredo.
    {{0x20, 0x01, 0x0D, 0xB8}, 32},  // Documentation.
    {{0x3F, 0xFF}, 20},              // Documentation.
});

// IPv6 blocks whose prefix is followed by an IPv4 address, which is where packets end up.
constexpr auto wrappers = std::to_array<Block>({
    {{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF}, 96},  // IPv4-mapped.
    {{0x00, 0x64, 0xFF, 0x9B}, 96},                    // NAT64.
    {{0x20, 0x02}, 16},                                // 6to4.
});

bool is_in(std::span<const Block> blocks, const Octets& address) {
  return std::any_of(blocks.begin(), blocks.end(), [&](const Block& block) { return block.holds(address); });
}

std::optional<Octets> parse_address(int family, std::string_view text) {
  Octets address{};
  const bool parsed =
      text.find('\0') == std::string_view::npos && inet_pton(family, std::string(text).c_str(), address.data()) == 1;
  return parsed ? std::optional(address) : std::nullopt;
}

/// The part of a host's name that someone can register, or the whole host if it has no such part.
std::string site_of(std::string_view host) {
  std::string name(host);
  if (name.ends_with('.')) name.pop_back();
  if (name.starts_with('[') || parse_address(AF_INET, name)) return name;
  const char* domain = psl_registrable_domain(psl_builtin(), name.c_str());
  return domain != nullptr ? std::string(domain) : name;
}

}  // namespace

bool is_public_address(std::string_view address) {
  if (const auto ipv4 = parse_address(AF_INET, address)) return !is_in(special_ipv4, *ipv4);
  const auto ipv6 = parse_address(AF_INET6, address);
  if (!ipv6) return false;
  for (const Block& wrapper : wrappers) {
    if (!wrapper.holds(*ipv6)) continue;
    Octets wrapped{};
    std::copy_n(ipv6->begin() + wrapper.bits / 8, 4, wrapped.begin());
    return !is_in(special_ipv4, wrapped);
  }
  return global_unicast.holds(*ipv6) && !is_in(special_ipv6, *ipv6);
}

bool is_same_site(std::string_view url, std::string_view other) {
  const url::Base a(url);
  const url::Base b(other);
  return a.is_web() && b.is_web() && a.port() == b.port() && site_of(a.host()) == site_of(b.host());
}

}  // namespace refrain::fetch
