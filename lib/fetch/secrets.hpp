#pragma once

#include <refrain/url/base.hpp>

namespace refrain::fetch {

/// Whether a request for `address` may carry the credentials and custom headers that were given for `home`: it is to
/// the same host and port, and is no step down from https.
[[nodiscard]] inline bool may_be_told_secrets(const url::Base& address, const url::Base& home) {
  return address.is_web() && address.host() == home.host() && address.port() == home.port() &&
         (address.scheme() == home.scheme() || address.scheme() == "https");
}

}  // namespace refrain::fetch
