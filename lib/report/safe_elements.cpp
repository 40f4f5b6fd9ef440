#include "safe_elements.hpp"

#include "safe_css.hpp"
#include "words.hpp"

#include <algorithm>

namespace refrain::reporting {
namespace {

using html::Attr;
using html::NodeId;

// Without scripts a custom element does nothing, and the page's styles may name it.
bool is_custom_name(std::string_view name) {
  return name.find('-') != std::string_view::npos && !name.starts_with("refrain-") &&
         std::all_of(name.begin(), name.end(), [](char c) { return ascii::is_alnum(c) || c == '-'; });
}

bool is_tiny(std::string_view length) {
  const auto digits = std::find_if_not(length.begin(), length.end(), ascii::is_digit) - length.begin();
  return digits == 1;
}

void write_picture(const html::TagTree& tree, NodeId image, Markup& out) {
  constexpr std::size_t blank_gif_size = 120;  // Lazy loaders hold a picture's place with an embedded pixel.
  const std::string_view source = ascii::trim(tree.attribute(image, Attr::src));
  if (is_embedded_picture(source) && source.size() > blank_gif_size) {
    out.attribute("src", source);
  } else {
    const bool spacer = is_tiny(tree.attribute(image, "width")) || is_tiny(tree.attribute(image, "height"));
    out.attribute("data-refrain-missing", spacer ? "spacer" : "picture");
  }
}

}  // namespace

std::string_view safe_name(const html::TagTree& tree, NodeId element, bool block) {
  // None of these has contents that are parsed as raw text, so the copy cannot be read back as other markup.
  static const Words inert(
      "a abbr acronym address article aside b bdi bdo big blockquote br button caption center cite code col colgroup "
      "data dd del details dfn dir div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 h6 header "
      "hgroup hr i img input ins kbd label legend li main mark menu meter nav nobr ol optgroup option p picture pre "
      "progress q rp rt ruby s samp section select small span strike strong sub summary sup table tbody td tfoot th "
      "thead time tr tt u ul var wbr");
  static const Words shapes("svg g path rect circle ellipse line polyline polygon text tspan");
  static const Words unseen(
      "head title base link meta style script template iframe frame noframes embed noembed param source track area "
      "datalist defs symbol use desc metadata mask clippath lineargradient radialgradient pattern filter marker");
  const std::string_view name = tree.name(element);
  if (unseen.has(name)) return {};
  if (tree.is_foreign(element)) return shapes.has(name) ? name : "g";
  if (inert.has(name) || is_custom_name(name)) return name;
  return block ? "div" : "span";
}

bool is_void(std::string_view name) {
  return name == "br" || name == "col" || name == "hr" || name == "img" || name == "input" || name == "wbr";
}

void write_safe_attributes(const html::TagTree& tree, NodeId element, Markup& out) {
  static const Words plain(
      "class id dir lang title alt role align valign width height colspan rowspan span border cellpadding cellspacing "
      "nowrap clear bgcolor color text face size start reversed type value max placeholder checked selected open");
  static const Words drawn(
      "class id width height viewbox preserveaspectratio d points x y x1 y1 x2 y2 cx cy r rx ry dx dy transform "
      "opacity fill fill-rule fill-opacity stroke stroke-width stroke-linecap stroke-linejoin font-size text-anchor");
  const bool foreign = tree.is_foreign(element);
  for (const html::Attribute& attribute : tree.attributes(element)) {
    // SVG's attributes are read as CSS, so `fill` can hold a url().
    if (foreign && drawn.has(attribute.name)) out.attribute(attribute.name, safe_css(attribute.value));
    if (foreign || !plain.has(attribute.name)) continue;
    const bool picture_button = attribute.name == "type" && ascii::iequals(attribute.value, "image");
    out.attribute(attribute.name, picture_button ? "button" : attribute.value);
  }
  if (foreign) return;
  if (tree.tag(element) == html::Tag::a && tree.has(element, Attr::href)) out << " data-refrain-link";
  if (tree.tag(element) == html::Tag::img) write_picture(tree, element, out);
}

}  // namespace refrain::reporting
