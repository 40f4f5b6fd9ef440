#pragma once

#include "stream.hpp"

namespace refrain::input {

/// How each gzip member begins: two marks and the method, which is always deflate.
inline constexpr std::string_view gzip_magic = "\x1F\x8B\x08";

/// The decompressed bytes of the gzip members in `compressed`. After a damaged member, it goes on at the next.
std::unique_ptr<ByteSource> open_gzip(Stream compressed);

/// The decompressed bytes of an HTTP body in the content coding `coding`, which is in lower case. Borrows `body`.
/// Throws Error{damaged_input} for a coding other than gzip, deflate and br.
std::unique_ptr<ByteSource> open_coded(std::string_view coding, std::string_view body);

}  // namespace refrain::input
