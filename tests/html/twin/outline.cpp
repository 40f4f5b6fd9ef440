#include "outline.hpp"

#include <refrain/core/ascii.hpp>

#include <gumbo.h>

#include <memory_resource>
#include <utility>
#include <vector>

namespace refrain::test {
namespace {

class Outline {
 public:
  void open(std::string_view name, bool foreign) { item().append(foreign ? ":" : "").append(name); }
  void attribute(std::string_view name, std::string_view value) {
    line_.append("[").append(name).append("=").append(value).append("]");
  }
  void begin_children() { line_ += '('; }
  void end_children() { line_.back() == '(' ? line_.pop_back() : line_.push_back(')'); }
  void text(std::string_view text) { item().append("\"").append(text).append("\""); }
  void space() { item() += '_'; }
  std::string take() { return std::move(line_); }

 private:
  std::string& item() { return line_.empty() || line_.back() == '(' ? line_ : line_ += ' '; }

  std::string line_;
};

class GumboOutline {
 public:
  explicit GumboOutline(std::string_view page) {
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = [](void* arena, std::size_t size) {
      return static_cast<std::pmr::memory_resource*>(arena)->allocate(size + 1);
    };
    options.deallocator = [](void*, void*) {};
    options.userdata = static_cast<std::pmr::memory_resource*>(&arena_);
    options.max_errors = 0;
    element(*gumbo_parse_with_options(&options, page.empty() ? "" : page.data(), page.size())->root, false);
  }

  std::string take() { return out_.take(); }

 private:
  static std::string name_of(const GumboElement& element) {
    if (element.tag != GUMBO_TAG_UNKNOWN) return gumbo_normalized_tagname(element.tag);
    std::string_view tag(element.original_tag.data, element.original_tag.length);
    while (tag.starts_with("</>")) tag.remove_prefix(3);
    return ascii::to_lower(tag.substr(1, tag.find_first_of(" \t\r\n\f/>") - 1));
  }

  static std::string name_of(const GumboAttribute& attribute) {
    constexpr const char* prefixes[] = {"", "xlink:", "xml:", "xmlns:"};
    const std::string name = ascii::to_lower(attribute.name);
    return name == "xmlns" ? name : prefixes[attribute.attr_namespace] + name;
  }

  void element(const GumboNode& node, bool in_body) {
    const GumboElement& element = node.v.element;
    out_.open(name_of(element), element.tag_namespace != GUMBO_NAMESPACE_HTML);
    for (unsigned i = 0; i < element.attributes.length; ++i) {
      const auto& attribute = *static_cast<const GumboAttribute*>(element.attributes.data[i]);
      out_.attribute(name_of(attribute), attribute.value);
    }
    out_.begin_children();
    if (element.tag != GUMBO_TAG_SCRIPT && element.tag != GUMBO_TAG_STYLE && element.tag != GUMBO_TAG_TEMPLATE) {
      children(element.children, in_body || element.tag == GUMBO_TAG_BODY);
    }
    out_.end_children();
  }

  /// Joins adjacent text, as a DOM does and Gumbo does not always.
  void children(const GumboVector& nodes, bool in_body) {
    std::string text;
    bool space = false;
    for (unsigned i = 0; i <= nodes.length; ++i) {
      const auto* const node = i < nodes.length ? static_cast<const GumboNode*>(nodes.data[i]) : nullptr;
      const bool is_comment = node != nullptr && node->type == GUMBO_NODE_COMMENT;
      const bool is_element =
          node != nullptr && (node->type == GUMBO_NODE_ELEMENT || node->type == GUMBO_NODE_TEMPLATE);
      if (node != nullptr && !is_comment && !is_element) {
        text += node->v.text.text;
        continue;
      }
      const bool white = ascii::trim(text).empty();
      space |= white && !text.empty();
      if ((!white || !is_comment) && std::exchange(space, false) && in_body) out_.space();
      if (!white) out_.text(text);
      text.clear();
      if (is_element) element(*node, in_body);
    }
  }

  std::pmr::monotonic_buffer_resource arena_;
  Outline out_;
};

}  // namespace

std::string outline(const html::TagTree& tree, html::NodeId begin, html::NodeId end) {
  Outline out;
  std::vector<html::NodeId> open;
  for (html::NodeId node = begin;; ++node) {
    for (; !open.empty() && tree.end(open.back()) == node; open.pop_back()) {
      if (tree.space_at_end(open.back())) out.space();
      out.end_children();
    }
    if (node == end) return out.take();
    if (tree.space_before(node)) out.space();
    if (tree.is_text(node)) {
      out.text(tree.text(node));
      continue;
    }
    out.open(tree.name(node), tree.is_foreign(node));
    for (const html::Attribute& attribute : tree.attributes(node)) out.attribute(attribute.name, attribute.value);
    out.begin_children();
    open.push_back(node);
  }
}

std::string outline(const html::TagTree& tree) { return outline(tree, 0, tree.size()); }

std::string spare_gumbo(std::string_view page) {
  std::string spared;
  for (std::size_t at = 0; at < page.size(); ++at) {
    const auto byte = static_cast<unsigned char>(page[at]);
    if (byte == '<' && ascii::istarts_with(page.substr(at), "</form")) spared += "<!>";
    if (byte == '"' && at > 0 && ascii::is_alnum(page[at - 1]) && page.substr(at).starts_with("\"\" ")) {
      spared += "=1";  // `0""` is a name, and often a repeated one.
      ++at;
    } else if (byte == 0xC2 && at + 1 < page.size() && static_cast<unsigned char>(page[at + 1]) < 0xA0) {
      ++at;
    } else if ((byte >= ' ' && byte != 0x7F) || byte == 0 || ascii::is_space(page[at])) {
      spared += page[at];
    }
  }
  return spared;
}

std::string gumbo_outline(std::string_view page) { return GumboOutline(page).take(); }

}  // namespace refrain::test
