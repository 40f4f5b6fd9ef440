// As much of HTML's tree construction as it takes to tell when none of its recovery rules applies.
#pragma once

#include <refrain/html/names.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>

namespace refrain::html {

/// What is open around a place and would be closed by some start tag there, as `<div>` closes a `p`.
namespace open {
using Set = std::uint8_t;
inline constexpr Set p = 1, li = 2, dd = 4, a = 8, nobr = 16, button = 32;
inline constexpr Set heading = 64;  ///< As the parent itself.
inline constexpr Set table = 128;   ///< With no cell open in it.
inline constexpr Set list_item = li | dd;
inline constexpr Set all = 255;
}  // namespace open

/// What a node can be as a child.
namespace child {
using Set = std::uint16_t;
inline constexpr Set flow = 1, text = 2, script = 4, table_part = 8, row = 16, cell = 32, col = 64, option = 128;
inline constexpr Set optgroup = 256, foreign = 512;
inline constexpr Set of_head = 1024;  ///< Of `head` itself.
inline constexpr Set any_flow = flow | text | script | option;
}  // namespace child

namespace trait {
using Set = std::uint16_t;
inline constexpr Set is_void = 1;
inline constexpr Set formatting = 2;        ///< Goes on the list of active formatting elements.
inline constexpr Set marker = 4;            ///< Puts a marker on that list.
inline constexpr Set reopens = 8;           ///< Its start tag reopens the formatting elements that were closed early.
inline constexpr Set block = 16;            ///< Closes a `p`, reopens nothing, and holds flow content.
inline constexpr Set metadata = 32;         ///< May stand in `head`.
inline constexpr Set switches = 64;         ///< As an HTML element, changes how what follows is tokenized.
inline constexpr Set breaks_out = 128;      ///< Ends SVG or MathML content.
inline constexpr Set integrates = 256;      ///< In SVG or MathML, may hold HTML.
inline constexpr Set sets_mode = 512;       ///< Gumbo takes a foreign element of this name for HTML, and then aborts.
inline constexpr Set ordinary = 1024;       ///< No rule names it.
inline constexpr Set sectioning = 2048;     ///< One of the blocks that the rules do not tell apart.
inline constexpr Set optional_end = 4096;   ///< Its end tag may be left out.
inline constexpr Set ends_children = 8192;  ///< Its end tag also stands for those that its last children left out.
}  // namespace trait

struct Rule {
  child::Set is = 0;       ///< 0 for an element that is always left to Gumbo.
  child::Set accepts = 0;  ///< The children that it takes just as they come.
  trait::Set traits = 0;
  open::Set closes = 0;
  open::Set opens = 0;
  open::Set shields = open::heading;  ///< What start tags inside it cannot close outside it.

  [[nodiscard]] constexpr bool has(trait::Set any) const { return (traits & any) != 0; }
};

class RuleTable {
 public:
  constexpr RuleTable() {
    rules_.fill({child::flow, child::any_flow, trait::reopens | trait::ordinary});
    add_phrases();
    add_blocks();
    add_leaves();
    add_tables();
    add_the_rest();
    add_foreign_traits();
    add_optional_ends();
  }

  constexpr const Rule& operator[](Tag tag) const { return rules_[index(std::min(tag, Tag::first_custom))]; }

 private:
  using enum Tag;
  using Tags = std::initializer_list<Tag>;

  static constexpr std::size_t index(Tag tag) { return static_cast<std::size_t>(tag); }
  constexpr void set(Tags tags, Rule rule) {
    rule.shields |= open::heading;
    for (const Tag tag : tags) rules_[index(tag)] = rule;
  }
  constexpr void add_trait(Tags tags, trait::Set traits) {
    for (const Tag tag : tags) rules_[index(tag)].traits |= traits;
  }

  constexpr void add_phrases() {
    const auto phrase = [](trait::Set traits, open::Set one_at_a_time = 0, open::Set shields = 0) {
      return Rule{child::flow,   child::any_flow, trait::Set(trait::reopens | traits),
                  one_at_a_time, one_at_a_time,   shields};
    };
    set({span, sub, sup, var, ruby, noscript, svg, math, mi, mo, mn, ms, mtext, mglyph, malignmark, annotation_xml,
         foreignobject, desc},
        phrase(0));
    set({b, big, code, em, font, i, s, small, strike, strong, tt, u}, phrase(trait::formatting));
    set({a}, phrase(trait::formatting, open::a));
    set({nobr}, phrase(trait::formatting, open::nobr));
    set({button}, phrase(0, open::button, open::p | open::list_item));
    set({applet, marquee, object}, phrase(trait::marker, 0, open::all ^ open::table));
  }

  constexpr void add_blocks() {
    const auto block = [](trait::Set traits, open::Set shields, open::Set one_at_a_time = 0) {
      return Rule{child::flow,
                  child::any_flow,
                  trait::Set(trait::block | trait::ends_children | traits),
                  open::Set(open::p | one_at_a_time),
                  one_at_a_time,
                  open::Set(open::p | shields)};
    };
    set({address, div, dialog}, block(0, 0));
    set({main}, block(trait::sectioning, 0));  // In Gumbo's tree it is an alias of `dialog`.
    set({p}, block(0, 0, open::p));
    set({blockquote, center, dl, menu, ol, ul}, block(0, open::list_item));
    set({article, aside, details, dir, fieldset, figcaption, figure, footer, header, hgroup, nav, section, summary,
         search},
        block(trait::sectioning, open::list_item));
    set({pre, listing}, block(trait::switches, open::list_item));
    set({h1, h2, h3, h4, h5, h6}, block(0, open::list_item, open::heading));
    set({li}, block(0, open::list_item, open::li));
    set({dd, dt}, block(0, open::list_item, open::dd));
  }

  constexpr void add_leaves() {
    set({area, br, embed, image, img, keygen, wbr}, {child::flow, 0, trait::is_void | trait::reopens});
    set({input, param, source, track}, {child::flow, 0, trait::is_void});
    set({base, basefont, bgsound, link, meta}, {child::flow, 0, trait::is_void | trait::metadata});
    set({hr}, {child::flow, 0, trait::is_void, open::p});
    set({script}, {child::script, child::text, trait::switches | trait::metadata});
    set({noframes, style, title}, {child::flow, child::text, trait::switches | trait::metadata});
    set({iframe, noembed, textarea}, {child::flow, child::text, trait::switches});
  }

  constexpr void add_tables() {
    set({table}, {child::flow, child::table_part | child::row | child::script, 0, open::p | open::table, 0, open::all});
    set({tbody, tfoot, thead}, {child::table_part, child::row | child::script});
    set({tr}, {child::row, child::cell | child::script});
    set({td, th}, {child::cell, child::any_flow, trait::marker, 0, 0, open::all});
    set({caption}, {child::table_part, child::any_flow, trait::marker, 0, 0, open::all});
    set({colgroup}, {child::table_part, child::col});
    set({col}, {child::col, 0, trait::is_void});
  }

  constexpr void add_the_rest() {
    set({select}, {child::flow, child::option | child::optgroup | child::script, trait::reopens});
    set({optgroup}, {child::optgroup, child::option});
    set({option}, {child::option, child::text});
    set({html, frameset, frame}, {});
    set({head}, {0, child::of_head});
    set({body, form, rb, rp, rt, rtc}, {0, child::any_flow});
    set({plaintext, xmp}, {0, 0, trait::switches});
    set({template_}, {0, child::any_flow | child::row | child::cell, trait::marker, 0, open::table, open::all});
  }

  constexpr void add_foreign_traits() {
    // `font` breaks out only with certain attributes; taking it that it does only leaves more to Gumbo.
    add_trait({b,  big, blockquote, body, br,    center, code,   dd,     div, dl,  dt,      em,   embed, font, h1,
               h2, h3,  h4,         h5,   h6,    head,   hr,     i,      img, li,  listing, menu, meta,  nobr, ol,
               p,  pre, ruby,       s,    small, span,   strong, strike, sub, sup, table,   tt,   u,     ul,   var},
              trait::breaks_out);
    add_trait({foreignobject, desc, title, mi, mo, mn, ms, mtext, annotation_xml}, trait::integrates);
    add_trait({select, td, th, tr, tbody, thead, tfoot, caption, colgroup, template_, frameset, html},
              trait::sets_mode);
  }

  constexpr void add_optional_ends() {
    add_trait({p, li, dd, dt, option, td, th, tr, tbody, thead, tfoot}, trait::optional_end);
    add_trait({select, td, th, tr, tbody, thead, tfoot, table}, trait::ends_children);
  }

  std::array<Rule, static_cast<std::size_t>(first_custom) + 1> rules_{};
};

/// The rule for each HTML element.
inline constexpr RuleTable rules;

constexpr bool starts_foreign(Tag tag) { return tag == Tag::svg || tag == Tag::math; }

}  // namespace refrain::html
