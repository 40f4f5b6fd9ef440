#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/url/base.hpp>

#include <string>
#include <string_view>

namespace refrain::paging {

/// The link to the next page of the listing that the page is part of, resolved against `base`, or "" if it has none.
/// `page_url` is the page's own address, or "" if that is not known.
///
/// The evidence is `rel="next"`, the word "next" in many languages, arrows in a pager, and the number after the current
/// one. A link to the next article, slide or month is not a next page, nor is one that is disabled, needs a script or
/// leads to the page itself. Takes time linear in the page.
[[nodiscard]] std::string find_next(const reading::PageView& view, const url::Base& base, std::string_view page_url);

}  // namespace refrain::paging
