#include "no_list.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain {
namespace {

// A shell has scripts and next to no text, or little text and a place for the scripts to fill or a plea to run them.
bool looks_script_rendered(const reading::PageView& view) {
  const html::TagTree& tree = view.tree();
  bool scripts = false;
  bool waits_for_them = false;
  for (html::NodeId node = 0; node < tree.size(); ++node) {
    scripts = scripts || tree.tag(node) == html::Tag::script;
    if (tree.tag(node) == html::Tag::noscript) {
      waits_for_them = waits_for_them || ascii::ifind(view.text(node), "javascript") != std::string::npos;
    } else if (tree.has(node, html::Attr::id) && view.letters(node) < 20) {
      const std::string_view id = tree.attribute(node, html::Attr::id);
      waits_for_them = waits_for_them || id == "app" || id == "root" || id == "__next" || id == "__nuxt";
    }
  }
  const std::uint32_t prose = view.letters(0) - view.link_letters(0);
  return scripts && prose < (waits_for_them ? 1000U : 100U);
}

}  // namespace

std::string explain_no_list(const reading::PageView& view) {
  if (looks_script_rendered(view)) {
    return "no list found: the page is probably filled in by JavaScript, which Refrain does not run; "
           "save it from a browser and try that file";
  }
  return view.letters(0) == 0 ? "no list found: the page has no text" : "no list found";
}

}  // namespace refrain
