#include "surroundings.hpp"

#include <algorithm>
#include <array>

#include "description.hpp"

namespace refrain::templates {
namespace {

using html::Tag;

constexpr std::size_t ancestors_seen = 2 * most_ancestors;
constexpr float fading = 0.8F;  // What an ancestor counts for, beside its child.
constexpr float wrapper_cost = 0.04F;

constexpr bool is_margin(Tag tag) { return tag == Tag::aside || tag == Tag::nav || tag == Tag::footer; }

// Rows always have a section and a table above them, so those say nothing unless they have names.
float weight_of(const Matcher& ancestor) {
  if (ancestor.has_names()) return ancestor.pattern().id.empty() ? 3 : 4;
  return ancestor.pattern().tag == "main" || ancestor.pattern().tag == "article" ? 2
         : ancestor.pattern().tag == "tbody"                                     ? 0.3F
                                                                                 : 1;
}

float likeness_of_ancestor(const reading::PageView& view, NodeId node, const Matcher& ancestor) {
  const bool tag = ancestor.has_tag(view, node);
  if (!ancestor.has_names()) return !tag ? 0 : view.classes(node).empty() ? 1 : 0.99F;
  return (tag ? 0.2F : 0) + 0.8F * ancestor.names_share(view, node);
}

}  // namespace

// best[k] is the greatest sum for the patterns so far, where the last that was matched is the k-th ancestor, from 1.
float likeness_of_ancestors(const reading::PageView& view, NodeId parent, std::span<const Matcher> within) {
  const html::TagTree& tree = view.tree();
  std::array<NodeId, ancestors_seen> ancestors{};
  std::size_t count = 0;
  bool in_new_margin = false;
  for (NodeId node = parent; node != html::no_node && count < ancestors_seen; node = tree.parent(node)) {
    const auto is_it = [&](const Matcher& ancestor) { return ancestor.has_tag(view, node); };
    if (count < most_ancestors && is_margin(tree.tag(node)))
      in_new_margin = in_new_margin || std::none_of(within.begin(), within.end(), is_it);
    ancestors[count++] = node;
  }
  float total = 0;
  float fade = 1;
  for (auto ancestor = within.rbegin(); ancestor != within.rend(); ++ancestor, fade *= fading)
    total += fade * weight_of(*ancestor);
  if (total == 0) return 1;

  std::array<float, ancestors_seen + 1> best{};
  std::fill(best.begin() + 1, best.end(), -1.0F);
  fade = 1;
  for (auto ancestor = within.rbegin(); ancestor != within.rend(); ++ancestor, fade *= fading) {
    for (std::size_t k = count; k > 0; --k) {
      const float gain = fade * weight_of(*ancestor) / total * likeness_of_ancestor(view, ancestors[k - 1], *ancestor);
      for (std::size_t before = 0; before < k && gain > 0; ++before) {
        best[k] = std::max(best[k], best[before] + gain - wrapper_cost * static_cast<float>(k - 1 - before));
      }
    }
  }
  // The same cards in a sidebar are another list.
  return *std::max_element(best.begin(), best.end()) * (in_new_margin ? 0.5F : 1);
}

std::string heading_before(const reading::PageView& view, NodeId node) {
  const html::TagTree& tree = view.tree();
  for (NodeId before = node; before-- > 0 && node - before < 80;) {
    const Tag tag = tree.tag(before);
    const bool heads = (tag >= Tag::h1 && tag <= Tag::h6) || tag == Tag::caption;
    if (heads && view.letters(before) > 0) return view.letters(before) < 200 ? view.text(before) : std::string();
  }
  return {};
}

}  // namespace refrain::templates
