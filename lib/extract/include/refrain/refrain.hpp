// Refrain turns a web page into tables of its records.
#pragma once

#include <refrain/core/error.hpp>
#include <refrain/core/options.hpp>
#include <refrain/core/page.hpp>

#include <string_view>

namespace refrain {

/// Returns the lists of records in a page, best first. `html` is the page's bytes, in any encoding that browsers read.
/// A page without a list is no error: `lists` is empty and `note` says why.
/// Keeps no reference to its arguments, and is safe to call from many threads at once.
/// Throws Error for an unusable option or a page past `options.limits`.
[[nodiscard]] Page extract(std::string_view html, const Options& options = {});

}  // namespace refrain
