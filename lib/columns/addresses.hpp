// Where links lead and which picture is shown, as the page writes it.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <string_view>

namespace refrain::columns {

/// The `href` of a link; "" if it leads nowhere, as "#" and "javascript:" do.
[[nodiscard]] std::string_view link_address(const html::TagTree& tree, html::NodeId link);

/// The picture that an `img`, or an element with a background, shows once the page's scripts have run.
/// "" for a placeholder or spacer.
[[nodiscard]] std::string_view image_address(const html::TagTree& tree, html::NodeId node);

/// The largest candidate of a `srcset`, or "".
[[nodiscard]] std::string_view largest_source(std::string_view srcset);

}  // namespace refrain::columns
