#include "sublists.hpp"

#include <refrain/core/hash.hpp>

#include <algorithm>

#include "looks.hpp"
#include "tally.hpp"

namespace refrain::columns {
namespace {

bool follows_its_like(std::span<const Part> parts, std::size_t i) {
  return i > 0 && parts[i - 1].owner == parts[i].owner && parts[i - 1].key == parts[i].key &&
         parts[i - 1].label == parts[i].label;
}

// A hash of how the part starts, which the items of a sub-list share and stacked rows of different facts do not.
std::uint64_t opening_of(const Listing& listing, const Part& part) {
  const NodeId first = part.piece.begin;
  const bool linked = listing.view.link_letters(first) > 0;
  std::uint64_t hash = linked ? 1 : is_figure(part.look) ? static_cast<std::uint64_t>(part.look) + 2 : 0;
  int elements = 0;
  for (NodeId node = first + 1; node < std::min(part.piece.end, first + 6) && elements < 2; ++node) {
    if (listing.tree.is_text(node) || is_emphasis(listing, node)) continue;
    hash = mix(hash, key_of(listing.view, node));
    ++elements;
  }
  return hash;
}

// The runs of parts with one key and label.
struct Runs {
  NodeId example = 0;
  std::size_t shortest = ~std::size_t{0};
  std::size_t longest = 0;
  std::size_t pairs = 0;
  std::size_t like_pairs = 0;
  bool labelled = false;
  bool commas = false;
  bool gaps = false;  ///< Whether empty ones hold places, as in a row of cells.
};

// Class names that say so make a sub-list even if every record has as many.
bool is_called_items(const html::TagTree& tree, NodeId item) {
  const std::string_view own = tree.attribute(item, Attr::class_);
  const std::string_view around = tree.attribute(tree.parent(item), Attr::class_);
  for (const std::string_view plural : {"tags", "authors", "genres", "keywords", "topics"}) {
    if (own.ends_with(plural.substr(0, plural.size() - 1)) || around.ends_with(plural)) return true;
  }
  return false;
}

bool is_sublist(const Listing& listing, const Runs& runs) {
  const Tag tag = listing.tree.tag(runs.example);
  if (runs.longest < 2 || is_cell(tag) || tag == Tag::text) return false;
  if (runs.longest > 24) return true;
  if (runs.gaps || 4 * runs.like_pairs < 3 * runs.pairs) return false;
  if (runs.labelled && (tag == Tag::a || tag == Tag::dd)) return true;  // "Tags: <a>x</a> <a>y</a>"
  if (!listing.view.has_block(runs.example) && is_called_items(listing.tree, runs.example)) return true;
  const bool item = tag == Tag::li || tag == Tag::dd || tag == Tag::img || tag == Tag::option || runs.commas;
  const bool classed = !listing.view.classes(runs.example).empty();
  const std::size_t spread = runs.longest - runs.shortest;
  if (spread >= (item || (classed && !listing.view.has_block(runs.example)) ? 1 : 2)) return true;
  return runs.commas ? tag == Tag::a : (item || tag == Tag::a) && runs.longest >= 5;
}

}  // namespace

void find_sublists(Listing& listing, std::span<Part> parts) {
  if (std::none_of(parts.begin(), parts.end(), [](const Part& part) { return part.ambiguous; })) return;
  Tally keys;
  std::vector<Runs> all;
  std::size_t length = 0;
  std::uint64_t opening = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Part& part = parts[i];
    if (!part.ambiguous) continue;
    const std::uint32_t number = keys.add(mix(part.key, part.label), part.owner);
    if (number == all.size()) all.push_back({.example = part.piece.begin, .labelled = part.label != 0});
    Runs& runs = all[number];
    const bool follows = follows_its_like(parts, i);
    const bool followed = i + 1 < parts.size() && follows_its_like(parts, i + 1);
    const std::uint64_t before = opening;
    if (follows || followed) opening = opening_of(listing, part);
    length = follows ? length + 1 : 1;
    if (follows) {
      ++runs.pairs;
      runs.like_pairs += opening == before;
      runs.commas = runs.commas || listing.tree.text(parts[i - 1].piece.end).starts_with(',');
    }
    runs.gaps = runs.gaps || (followed && !listing.shows(part.piece.begin));
    if (followed) continue;
    runs.shortest = std::min(runs.shortest, length);
    runs.longest = std::max(runs.longest, length);
  }
  for (Part& part : parts) {
    if (!part.ambiguous) continue;
    const Runs& runs = all[keys.add(mix(part.key, part.label), part.owner)];
    part.uniform = runs.like_pairs == runs.pairs;
    part.repeats = is_sublist(listing, runs);
  }
}

void chain_sublists(std::span<Part> parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i].continues = parts[i].repeats && follows_its_like(parts, i);
}

}  // namespace refrain::columns
