// The element and attribute names that have numbers of their own.
#pragma once

#include <cstdint>

namespace refrain::html {

/// An element's name. Names that are not listed get values from `first_custom` on, which are equal for equal names
/// within one tree; TagTree::name spells them.
// clang-format off
enum class Tag : std::uint32_t {
  text,  ///< Not an element: a text node.
  html, head, title, base, link, meta, style, script, noscript, template_, body, article, section, nav, aside, h1, h2,
  h3, h4, h5, h6, hgroup, header, footer, address, p, hr, pre, blockquote, ol, ul, li, dl, dt, dd, figure, figcaption,
  main, div, a, em, strong, small, s, cite, q, dfn, abbr, data, time, code, var, samp, kbd, sub, sup, i, b, u, mark,
  ruby, rt, rp, bdi, bdo, span, br, wbr, ins, del, image, img, iframe, embed, object, param, video, audio, source,
  track, canvas, map, area, math, mi, mo, mn, ms, mtext, mglyph, malignmark, annotation_xml, svg, foreignobject, desc,
  table, caption, colgroup, col, tbody, thead, tfoot, tr, td, th, form, fieldset, legend, label, input, button,
  select, datalist, optgroup, option, textarea, keygen, output, progress, meter, details, summary, menu, menuitem,
  applet, acronym, bgsound, dir, frame, frameset, noframes, isindex, listing, xmp, nextid, noembed, plaintext, rb,
  strike, basefont, big, blink, center, font, marquee, multicol, nobr, spacer, tt, rtc, picture, dialog, search,
  first_custom,
};

/// The attributes that can be looked up without comparing names.
enum class Attr : std::uint8_t {
  class_, id, style, hidden, aria_hidden, role, href, src, srcset, alt, title, rel, itemprop, content, datetime,
  colspan, rowspan, type, value, aria_label,
  other,
};
// clang-format on

}  // namespace refrain::html
