#include "numbered.hpp"

#include "page_numbers.hpp"
#include "surroundings.hpp"

namespace refrain::paging {
namespace {

constexpr NodeId reach = 12;  ///< The most nodes between two numbers of a pager.

/// A text with a digit, near a link.
struct Neighbour {
  NodeId node;
  std::string_view text;
};

/// The first text with a digit from `node` on, in the direction `step`, over separators and words such as "Page".
std::optional<Neighbour> find_neighbour(const reading::PageView& view, NodeId node, int step) {
  const html::TagTree& tree = view.tree();
  for (NodeId tried = 0; tried < reach && node < tree.size(); ++tried, node += step) {
    if (!tree.is_text(node)) continue;
    if (view.letters(node) > longest_label) break;
    if (view.has_digit(node)) return Neighbour{node, tree.text(node)};
    if (view.letters(node) > std::string_view("(current)").size()) break;
  }
  return std::nullopt;
}

/// The working link around a text, or `no_node`.
NodeId link_around(const html::TagTree& tree, NodeId node) {
  for (int level = 0; level < 4 && node != html::no_node; ++level, node = tree.parent(node)) {
    if (tree.tag(node) == html::Tag::a)
      return leads_away(tree.attribute(node, html::Attr::href)) ? node : html::no_node;
  }
  return html::no_node;
}

/// A cell in a row of seven, in a table with other rows.
bool is_in_week(const html::TagTree& tree, NodeId link) {
  const NodeId cell = tree.parent(link);
  if (tree.tag(cell) != html::Tag::td) return false;
  const NodeId row = tree.parent(cell);
  int cells = 0;
  for (NodeId node = row + 1; node < tree.end(row) && cells <= 7; node = tree.end(node)) ++cells;
  return cells == 7 && (tree.parent(row) + 1 != row || tree.end(row) != tree.end(tree.parent(row)));
}

}  // namespace

std::optional<Succession> find_succession(const reading::PageView& view, NodeId link) {
  const html::TagTree& tree = view.tree();
  const auto own = find_neighbour(view, link, 1);
  const auto lower = find_neighbour(view, link - 1, -1);
  if (!own || !lower) return std::nullopt;
  // The last of one and the first of the next, for pagers of ranges: 1-10 11-20.
  const auto counts_on = [](const Neighbour& a, const Neighbour& b) {
    const auto last = last_number(a.text);
    return last && *last > 0 && first_number(b.text) == *last + 1;
  };
  if (!counts_on(*lower, *own) || is_in_week(tree, link)) return std::nullopt;

  Succession succession{.before = link_around(tree, lower->node), .is_in_run = false};
  const auto earlier = find_neighbour(view, lower->node - 1, -1);
  const auto later = find_neighbour(view, tree.end(link), 1);
  for (const auto& third : {earlier && counts_on(*earlier, *lower) ? earlier : std::nullopt,
                            later && counts_on(*own, *later) ? later : std::nullopt}) {
    if (!third) continue;
    const bool is_link = link_around(tree, third->node) != html::no_node;
    if (!is_link && read_wording(third->text) == Wording::number &&
        first_number(third->text) == last_number(third->text))
      return std::nullopt;
    succession.is_in_run |= is_link;
  }
  return succession;
}

}  // namespace refrain::paging
