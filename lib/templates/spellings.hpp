// How a template file spells things. Each array is in the order of its enumeration.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace refrain::templates {

inline constexpr std::string_view version_key = "refrain_template";
inline constexpr std::size_t file_version = 1;

inline constexpr std::array<std::string_view, 2> kind_names = {"content", "furniture"};
inline constexpr std::array<std::string_view, 6> type_names = {"text", "number", "price", "date", "url", "image"};
inline constexpr std::array<std::string_view, 6> cut_names = {"whole",      "cells",   "blocks",
                                                              "paragraphs", "phrases", "nodes"};
inline constexpr std::array<std::string_view, 7> look_names = {"none",  "text", "prose", "number",
                                                               "price", "date", "url"};
inline constexpr std::array<std::string_view, 5> reading_names = {"text", "link", "image", "hint", "depth"};

}  // namespace refrain::templates
