// Any bytes give a well-formed tree, the same on both paths, or a typed error.
#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>

#include "../../../lib/html/parse.hpp"
#include "../twin/outline.hpp"
#include "require.hpp"

namespace {

using namespace refrain;
using test::require;

void check_node(const html::TagTree& tree, html::NodeId node) {
  const html::NodeId parent = tree.parent(node);
  require(parent < node && node < tree.end(node) && tree.end(node) <= tree.end(parent), "a subtree is not a range");
  require(!tree.is_text(parent), "text has children");
  require(!tree.is_text(node) || !ascii::trim(tree.text(node)).empty(), "white space is a node");
  require(tree.raw_text(node).find("</style>") == std::string_view::npos || tree.tag(node) == html::Tag::script,
          "a style runs past its end");
  for (const html::Attribute& each : tree.attributes(node)) {
    const bool had_null = each.name.find("\uFFFD") != std::string_view::npos;
    require(had_null || tree.attribute(node, each.name) == each.value, "an attribute has two values");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view page = test::as_text(data, size);
  const Limits limits{.depth = 200, .attributes = 50, .nodes = 20'000, .work = 20'000'000};
  html::Effort effort;
  try {
    const html::TagTree tree = html::parse(page, limits, html::Path::fast, &effort);
    require(tree.tag(0) == html::Tag::html && tree.end(0) == tree.size(), "the root is not html");
    for (html::NodeId node = 1; node < tree.size(); ++node) check_node(tree, node);
    const std::string fast = test::outline(tree);
    const std::string plain = test::outline(html::parse(page, limits, html::Path::plain));
    require(fast == plain, "the paths differ:\n" + fast + "\n" + plain);
  } catch (const Error& error) {
    require(error.kind() != ErrorKind::out_of_memory, error.what());
  }
  require(effort.runs <= 4 + size / 2, "the scan's guesses do not settle");
  return 0;
}
