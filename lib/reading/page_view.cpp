#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>
#include <refrain/core/memory.hpp>
#include <refrain/reading/page_view.hpp>

#include "characters.hpp"
#include "class_lists.hpp"

namespace refrain::reading {
namespace {

using html::Attr;
using html::Tag;

constexpr Flow flow_of(Tag tag) {
  using enum Tag;
  // clang-format off
  switch (tag) {
    case b: case strong: case i: case em: case u: case mark: case font: case big: case small: case tt: case nobr:
    case wbr: case sub: case sup: case blink:
      return Flow::emphasis;
    case html: case body: case article: case section: case nav: case aside: case h1: case h2: case h3: case h4: case h5:
    case h6: case hgroup: case header: case footer: case address: case p: case hr: case pre: case blockquote: case ol:
    case ul: case li: case dl: case dt: case dd: case figure: case figcaption: case main: case div: case br: case table:
    case caption: case tbody: case thead: case tfoot: case tr: case td: case th: case form: case fieldset: case legend:
    case details: case summary: case menu: case dir: case center: case listing: case xmp: case plaintext: case marquee:
    case option: case optgroup: case select: case button: case dialog: case search:
      return Flow::block;
    default:
      return Flow::phrase;
  }
  // clang-format on
}

// Elements whose content is not shown as text of the page.
constexpr bool never_shown(Tag tag) {
  using enum Tag;
  // clang-format off
  switch (tag) {
    case head: case title: case desc: case script: case style: case noscript: case template_: case iframe:
    case noframes: case noembed: case datalist: case textarea: case rp: case meta: case link:
      return true;
    default:
      return false;
  }
  // clang-format on
}

// Whether an inline style sets `property` to a value that starts with `value`.
bool declares(std::string_view style, std::string_view property, std::string_view value) {
  bool result = false;  // The last declaration wins.
  while (!style.empty()) {
    const std::size_t end = std::min(style.find(';'), style.size());
    const std::string_view declaration = ascii::trim(style.substr(0, end));
    if (ascii::istarts_with(declaration, property)) {
      const std::string_view rest = ascii::trim(declaration.substr(property.size()));
      if (rest.starts_with(':')) result = ascii::istarts_with(ascii::trim(rest.substr(1)), value);
    }
    style.remove_prefix(std::min(end + 1, style.size()));
  }
  return result;
}

// Counts of a text's bytes by kind. The loop has no branch, so that compilers vectorise it.
struct Census {
  std::uint32_t spaces = 0, digits = 0, alphas = 0, wide = 0;

  explicit Census(std::string_view text) {
    for (const char c : text) {
      const auto byte = static_cast<unsigned char>(c);
      spaces += byte <= ' ';
      digits += static_cast<unsigned char>(byte - '0') < 10;
      alphas += static_cast<unsigned char>((byte | 0x20) - 'a') < 26;
      wide += byte >> 7;
    }
  }
};

// Whether a UTF-8 character that starts with this byte is likely a letter: not Latin-1 signs, nor U+2000 to U+2FFF.
constexpr bool leads_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > 0xC2 && byte != 0xE2;
}

}  // namespace

PageView::PageView(const html::TagTree& tree) : tree_(&tree) {
  reserve_to_fill(nodes_, tree.size());
  nodes_.resize(tree.size());
  ClassLists class_lists(class_lists_);
  std::vector<NodeId> spoken;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.is_text(node)) {
      look_at_text(node);
      continue;
    }
    look_at_element(node);
    if (!tree.has(node, Attr::class_)) continue;
    const ClassList list = class_lists.read(tree.attribute(node, Attr::class_));
    nodes_[node].classes = list.offset;
    if (list.hides) nodes_[node].marks |= hidden;
    if (list.spoken_only) spoken.push_back(node);
  }
  for (const NodeId node : spoken) hide_visual_twin(node);
  for (NodeId node = tree.size(); node-- > 0;) {
    if (!tree.is_text(node)) sum_children(node);
  }
}

void PageView::look_at_text(NodeId node) {
  const std::string_view text = ascii::trim(tree_->text(node));
  const Census census(text);
  Seen& seen = nodes_[node];
  seen.letters = static_cast<std::uint32_t>(text.size()) - census.spaces;
  bool words = census.alphas + census.digits > 0;
  for (std::size_t at = 0; census.wide > 0 && at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) < 0xC2) continue;
    const Blank blank = blank_at(text.substr(at));
    seen.letters -= static_cast<std::uint32_t>(blank.bytes);
    words = words || (blank.bytes == 0 && leads_letter(text[at]));
  }
  seen.texts = words ? 1 : 0;
  if (census.digits > 0) seen.marks |= digit;
  if (seen.letters > 0) seen.text_hash = static_cast<std::uint32_t>(hash_bytes(text)) | 1;
}

void PageView::look_at_element(NodeId node) {
  const html::TagTree& tree = *tree_;
  const Tag tag = tree.tag(node);
  Seen& seen = nodes_[node];
  seen.flow = flow_of(tag);
  if (seen.flow == Flow::block) seen.marks |= block;
  if (tag == Tag::img) seen.marks |= image;
  if (tag == Tag::a && tree.has(node, Attr::href)) seen.marks |= link;
  if (tag >= Tag::h1 && tag <= Tag::h6) seen.marks |= heading;
  if (tag == Tag::select || (tag == Tag::input && !ascii::iequals(tree.attribute(node, Attr::type), "hidden"))) {
    seen.marks |= control;
  }
  // Scripts unhide a whole page once it has loaded: <body style="display:none">.
  if (tag == Tag::html || tag == Tag::body) return;
  if (never_shown(tag) || tree.has(node, Attr::hidden)) seen.marks |= hidden;
  if (tree.has(node, Attr::style)) {
    const std::string_view style = tree.attribute(node, Attr::style);
    if (declares(style, "display", "none") || declares(style, "visibility", "hidden")) seen.marks |= hidden;
    if (style.find("url(") != std::string_view::npos) seen.marks |= image;
  }
}

// <span class="sr-only">$34.99</span><span aria-hidden="true">$34<sup>99</sup></span> says one thing twice.
// The spoken copy is kept, as it is the one that is whole.
void PageView::hide_visual_twin(NodeId spoken) {
  const html::TagTree& tree = *tree_;
  const NodeId parent = tree.parent(spoken);
  if (parent == html::no_node || tree.end(spoken) == spoken + 1) return;
  const auto hide_if_mute = [&](NodeId twin) {
    const bool mute = tree.attribute(twin, Attr::aria_hidden) == "true" && tree.end(twin) > twin + 1;
    if (mute) nodes_[twin].marks |= hidden;
    return mute;
  };
  if (tree.end(spoken) < tree.end(parent) && hide_if_mute(tree.end(spoken))) return;
  if (parent + 1 < spoken && tree.end(parent + 1) == spoken) hide_if_mute(parent + 1);
}

void PageView::sum_children(NodeId node) {
  Seen sum = nodes_[node];
  const bool is_link = (sum.marks & link) != 0;
  for (const NodeId child : tree_->children(node)) {
    const Seen& seen = nodes_[child];
    if ((seen.marks & hidden) != 0) continue;
    sum.letters += seen.letters;
    sum.link_letters += seen.link_letters;
    sum.texts += seen.texts;
    sum.marks |= seen.marks;
    if (seen.text_hash == 0) continue;
    sum.text_hash =
        sum.text_hash == 0 ? seen.text_hash : static_cast<std::uint32_t>(mix(sum.text_hash, seen.text_hash * 3ULL)) | 1;
  }
  if (is_link) sum.link_letters = sum.letters;
  nodes_[node] = sum;
}

}  // namespace refrain::reading
