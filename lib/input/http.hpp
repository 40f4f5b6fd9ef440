// An HTTP response as it crossed the wire, which is how a WARC keeps it.
#pragma once

#include "headers.hpp"

namespace refrain::input {

struct HttpHead {
  std::uint64_t status = 0;
  Headers headers;
};

/// Takes the status line and headers from `message`, after any interim responses. Nothing if they are malformed.
std::optional<HttpHead> take_http_head(std::string_view& message);

/// `body` with the transfer and content codings in `headers` undone. If `known_cut`, the crawler stopped on purpose,
/// and what there is will do. Throws Error for a damaged body or a result of more than `limit` bytes.
std::string decode_http_body(const Headers& headers, std::string_view body, bool known_cut, std::size_t limit);

}  // namespace refrain::input
