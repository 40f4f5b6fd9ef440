// A result to look at: the page with its records outlined, and beside it the ranked tables.
#pragma once

#include <refrain/core/options.hpp>
#include <refrain/core/page.hpp>

#include <string>
#include <string_view>

namespace refrain {

/// Extracts the page's lists and returns one self-contained HTML document about them, in UTF-8. Opening it runs none of
/// the page's scripts and loads nothing. `source` is the name that it gives the page. Throws as `extract` does.
[[nodiscard]] std::string report(std::string_view html, const Options& options = {}, std::string_view source = {});

/// A report in pieces, for several pages or for a result that a template gave. The document is the opening, then any
/// number of sections and failures, then the closing. Each piece stands alone, so they can be made on many threads.
[[nodiscard]] std::string report_opening();
/// `page` is what `extract` returned for this `html` and these `options`, perhaps with lists or records taken out.
[[nodiscard]] std::string report_section(std::string_view html, const Page& page, const Options& options,
                                         std::string_view source);
/// Stands for an input that failed with `message`.
[[nodiscard]] std::string report_failure(std::string_view source, std::string_view message);
[[nodiscard]] std::string report_closing();

}  // namespace refrain
