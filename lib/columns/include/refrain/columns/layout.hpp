// A record template as data that holds nothing of one page, so that it can be saved and used on another.
#pragma once

#include <refrain/columns/tabulate.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace refrain::columns {

/// How a part of a record is divided into smaller ones.
enum class Cut : std::uint8_t {
  whole,       ///< Not at all: it is one value.
  cells,       ///< A table row, by the position of its cells as rendered.
  blocks,      ///< Into blocks and the lines of text between them.
  paragraphs,  ///< The same, but a run of paragraphs is one part.
  phrases,     ///< A line, into links, spans and the text between them. Emphasis stays in its text.
  nodes,       ///< The same, but emphasis is a part too.
};

/// What a text looks like.
enum class Look : std::uint8_t { none, text, prose, number, price, date, url };

/// What is read from a part.
enum class Reading : std::uint8_t {
  text,
  link,
  image,
  hint,   ///< What a picture or an empty element says in `alt`, `title`, `aria-label` or `content`.
  depth,  ///< How deep a reply is nested.
};

/// A place in a record, and how to know what stands there.
struct LayoutPart {
  std::uint32_t parent = 0;          ///< The index of the part that it is in.
  std::string tag;                   ///< Empty for text.
  std::vector<std::string> classes;  ///< The class names that it had in most records.
  std::vector<std::string> inside;   ///< The first few tags ("a") and class names (".price") in it.
  std::string label;                 ///< The words that introduce it, such as "Author", or its column's header.
  std::string text;                  ///< The words that it starts with, if they are the same in every record.
  Look look = Look::none;
  std::uint32_t position = 0;  ///< In a row that is cut into cells: its column, from 0.
  bool line = false;           ///< Whether it is a run of siblings rather than one element.
  bool repeats = false;        ///< Whether a record can have several in a row.
  bool trim = false;           ///< Whether separators cling to its text and are to be left out: ", 2024".
  bool usual = false;          ///< Whether nearly every record has it.
  Cut cut = Cut::whole;
  std::vector<std::string> marks;  ///< Constant words that divide its text, in order: "Filed ", ", No. ".

  friend bool operator==(const LayoutPart&, const LayoutPart&) = default;
};

/// Where values come from.
struct Source {
  std::uint32_t part = 0;
  Reading reading = Reading::text;
  std::uint32_t segment = 0;  ///< For text: how many of the part's marks come before the value.

  friend bool operator==(const Source&, const Source&) = default;
};

struct LayoutColumn {
  Column column;
  bool list = false;            ///< Whether its values are lists of strings.
  std::vector<Source> sources;  ///< The first that a record has gives its value.

  friend bool operator==(const LayoutColumn&, const LayoutColumn&) = default;
};

struct Layout {
  /// The first is the record itself. Each other comes after its parent, and siblings are in reading order.
  std::vector<LayoutPart> parts;
  std::vector<LayoutColumn> columns;

  friend bool operator==(const Layout&, const Layout&) = default;
};

/// The layout behind the table that `tabulate` makes of the same arguments.
[[nodiscard]] Layout learn_layout(const reading::PageView& view, std::span<const records::RecordSpan> spans,
                                  const Limits& limits = {});

/// How well a span fits a layout. The shares are from 0 to 1.
struct Fit {
  float usual = 0;           ///< The share of the layout's usual values that it has.
  float known = 0;           ///< The share of its text that is in parts of the layout.
  std::uint32_t values = 0;  ///< How many of the layout's undivided parts it has.
};

/// The fit of each span. Here and below, the layout's indexes must be in range, and errors are those of `tabulate`.
[[nodiscard]] std::vector<Fit> measure_fit(const reading::PageView& view, std::span<const records::RecordSpan> spans,
                                           const Layout& layout, const Limits& limits = {});

/// `layout` with the parts of these records that it lacks, and after its columns those that the new parts give.
[[nodiscard]] Layout extend_layout(const reading::PageView& view, std::span<const records::RecordSpan> spans,
                                   const Layout& layout, const Limits& limits = {});

/// A table with exactly the layout's columns.
[[nodiscard]] Table tabulate(const reading::PageView& view, const url::Base& base,
                             std::span<const records::RecordSpan> spans, const Layout& layout,
                             const Limits& limits = {});

}  // namespace refrain::columns
