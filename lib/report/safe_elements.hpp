// What of a page's elements and attributes may be in its copy. Whatever is not known to be inert is left out.
#pragma once

#include "markup.hpp"

#include <refrain/html/tag_tree.hpp>

#include <string_view>

namespace refrain::reporting {

/// The element's own name if that is inert. Else `div` or `span` (`g` in SVG) to hold its contents, or "" if a reader
/// would not see them, as with a frame's or a gradient's.
[[nodiscard]] std::string_view safe_name(const html::TagTree& tree, html::NodeId element, bool block);

/// Whether an element of that name has no end tag.
[[nodiscard]] bool is_void(std::string_view name);

/// Writes the attributes that only describe or lay out the element; `style` is not among them.
/// A link gets `data-refrain-link` for its address, and a picture that is not embedded gets `data-refrain-missing`.
void write_safe_attributes(const html::TagTree& tree, html::NodeId element, Markup& out);

}  // namespace refrain::reporting
