// What the markup in and around a link says about it. Each function looks at a bounded number of nodes and bytes.
#pragma once

#include <refrain/reading/page_view.hpp>

#include <string_view>

#include "wording.hpp"

namespace refrain::paging {

using html::NodeId;

/// The wording of a link's text, or if that is only signs, of what describes it: `aria-label`, `title`, `alt`.
[[nodiscard]] Wording wording_of(const reading::PageView& view, NodeId link);

/// What the classes of a link, its wrapper and its icon, and its image's file name, call it.
enum class Naming { nothing, arrow, next, elsewhere };
[[nodiscard]] Naming naming_of(const reading::PageView& view, NodeId link);

/// The same, but only whether the link's own class or its parent's might say "next". This is asked of every link.
[[nodiscard]] bool may_be_named_next(const html::TagTree& tree, NodeId link);

/// The kind of control that a link is part of.
enum class Widget { none, pager, other };
[[nodiscard]] Widget widget_of(const reading::PageView& view, NodeId link);

[[nodiscard]] bool is_in_sidebar(const reading::PageView& view, NodeId link);

[[nodiscard]] bool is_disabled(const reading::PageView& view, NodeId link);

/// Whether the link or its wrapper is marked as the page that one is on.
[[nodiscard]] bool is_marked_current(const reading::PageView& view, NodeId link);

/// Whether following `href` loads another page, rather than running a script or moving within this one.
[[nodiscard]] bool leads_away(std::string_view href);

}  // namespace refrain::paging
