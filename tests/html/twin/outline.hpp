// A tree as one line of text, from a TagTree and from plain Gumbo: p[class=a]("Some" _ b("text") _).
// An underscore is a mark of white space, and a colon begins the name of a foreign element.
#pragma once

#include <refrain/html/tag_tree.hpp>

#include <string>
#include <string_view>

namespace refrain::test {

std::string outline(const html::TagTree& tree);
/// Of the siblings in [begin, end).
std::string outline(const html::TagTree& tree, html::NodeId begin, html::NodeId end);

/// The twin of html::parse: Gumbo on the whole page, less what a TagTree leaves out.
std::string gumbo_outline(std::string_view page);

/// A page less what Gumbo gets wrong on real ones: text just before `</form>`, control codes and repeated attributes.
std::string spare_gumbo(std::string_view page);

}  // namespace refrain::test
