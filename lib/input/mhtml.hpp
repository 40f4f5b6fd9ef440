// MHTML (RFC 2557): a MIME message whose root part is a page, followed by its pictures and style sheets.
#pragma once

#include <refrain/input/reader.hpp>

#include "stream.hpp"

namespace refrain::input {

/// Whether `stream` is at the header of a MIME message.
bool at_mime_message(Stream& stream);

/// The root page of the message, with `source` left empty. Reads no further than that page's end.
/// Throws Error if there is none, if it is cut off, or if it has more than `limit` bytes.
Capture read_mhtml(Stream& stream, std::size_t limit);

}  // namespace refrain::input
