// Whatever the page, its report is made without a fault, and the copy in it reads back as inert markup.
#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>
#include <refrain/html/tag_tree.hpp>
#include <refrain/report.hpp>

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

using refrain::html::NodeId;
using refrain::html::Tag;
using refrain::html::TagTree;

bool is_inert(const TagTree& copy, NodeId element) {
  for (const Tag tag : {Tag::script, Tag::iframe, Tag::link, Tag::base, Tag::object, Tag::embed, Tag::form}) {
    if (copy.tag(element) == tag) return false;
  }
  for (const refrain::html::Attribute& attribute : copy.attributes(element)) {
    if (attribute.name.starts_with("on") || attribute.name.ends_with("href")) return false;
    if (attribute.name == "src" && !refrain::ascii::istarts_with(attribute.value, "data:image/")) return false;
  }
  return true;
}

void check(const std::string& report) {
  const TagTree tree = refrain::html::parse(report);
  int scripts = 0;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.tag(node) == Tag::script) ++scripts;
    if (tree.tag(node) != Tag::iframe) continue;
    const TagTree copy = refrain::html::parse(tree.attribute(node, "srcdoc"));
    for (NodeId inner = 0; inner < copy.size(); ++inner) {
      if (!copy.is_text(inner) && !is_inert(copy, inner)) std::abort();
    }
  }
  if (scripts != 1) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    check(refrain::report({reinterpret_cast<const char*>(data), size}, {.all = true}));
  } catch (const refrain::Error&) {
    // A page past a limit.
  }
  return 0;
}
