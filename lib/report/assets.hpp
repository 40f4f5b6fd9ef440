// The files of assets/, which the build puts into the library.
#pragma once

#include <string_view>

namespace refrain::reporting::assets {

extern const std::string_view report_css;
extern const std::string_view report_js;
extern const std::string_view report_js_sha256;  ///< In hexadecimal.
extern const std::string_view hues_css;          ///< The lists' colours, for the report and for the page's copy.
extern const std::string_view marks_css;         ///< Outlines and missing pictures in the copy.
extern const std::string_view plain_css;         ///< Stands in for the page's style sheets.

}  // namespace refrain::reporting::assets
