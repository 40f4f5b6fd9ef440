// Plain readers of the XPaths and selectors that Locator writes. They share no code with it, and try every node.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <string_view>
#include <vector>

namespace refrain::test {

/// The nodes at an absolute path, in document order.
std::vector<html::NodeId> evaluate_xpath(const html::TagTree& tree, std::string_view path);

/// The elements that match a selector list, in document order. With `quirks`, classes and ids match in any case.
std::vector<html::NodeId> select_all(const html::TagTree& tree, std::string_view selectors, bool quirks);

}  // namespace refrain::test
