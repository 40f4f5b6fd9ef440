#include "places.hpp"

namespace refrain::locate {

// Foreign elements share tally 0, because XPath does not take SVG's `a` for HTML's.
std::uint32_t& Places::tally(NodeId node) {
  const std::size_t index = tree_.is_foreign(node) ? 0 : static_cast<std::size_t>(tree_.tag(node)) + 1;
  if (index >= tallies_.size()) tallies_.resize(index + static_cast<std::size_t>(html::Tag::first_custom));
  return tallies_[index];
}

void Places::count_family(NodeId member) {
  const NodeId parent = tree_.parent(member);
  const NodeId first = parent == html::no_node ? member : parent + 1;
  const NodeId end = tree_.end(parent == html::no_node ? member : parent);
  std::uint32_t elements = 0;
  for (NodeId node = first; node < end; node = tree_.end(node)) {
    if (!tree_.is_text(node)) ++elements;
    places_.push_back({.child = elements, .of_type = ++tally(node)});
    slots_[node] = static_cast<std::uint32_t>(places_.size());
  }
  for (NodeId node = first; node < end; node = tree_.end(node)) {
    Place& place = places_[slots_[node] - 1];
    std::uint32_t& total = tally(node);
    place.last_child = place.child == elements;
    place.last_of_type = place.of_type == total;
    if (place.last_of_type) total = 0;
  }
}

}  // namespace refrain::locate
