#include "placed_list.hpp"

#include <refrain/locate/locator.hpp>

#include <map>
#include <string_view>

namespace refrain::reporting {
namespace {

using html::NodeId;
using NodesByPath = std::map<std::string_view, NodeId>;

// Walks the tree, entering an element only if some record's path goes through it.
NodesByPath follow_paths(const Document& document, const Page& page) {
  NodesByPath nodes;
  for (const List& list : page.lists) {
    for (const Record& record : list.records) {
      for (const std::string& path : record.xpath) nodes.emplace(path, html::no_node);
    }
  }
  const html::TagTree& tree = document.tree();
  const locate::Locator locator(tree, document.options().limits);
  for (NodeId node = 0; node < tree.size();) {
    std::string path = std::move(locator.xpaths({node, tree.end(node)}).front());
    if (const auto found = nodes.find(path); found != nodes.end()) found->second = node;
    path += '/';
    const auto below = nodes.lower_bound(path);
    node = below != nodes.end() && below->first.starts_with(path) ? node + 1 : tree.end(node);
  }
  return nodes;
}

std::vector<NodeId> nodes_of(const Record& record, const NodesByPath& by_path) {
  std::vector<NodeId> nodes;
  for (const std::string& path : record.xpath) {
    if (const NodeId node = by_path.at(path); node != html::no_node) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

std::vector<PlacedList> place_lists(const Document& document, const Page& page) {
  if (page.lists.empty()) return {};
  const NodesByPath by_path = follow_paths(document, page);
  const std::vector<ranking::RankedList> ranked = document.find_lists();
  std::map<std::pair<NodeId, NodeId>, std::size_t> index_by_record;
  for (std::size_t index = 0; index < ranked.size(); ++index) {
    for (const auto& record : ranked[index].records)
      index_by_record.emplace(std::pair(record.begin, record.end), index);
  }

  std::vector<PlacedList> placed;
  for (const List& list : page.lists) {
    PlacedList& one = placed.emplace_back(PlacedList{.list = &list});
    for (const Record& record : list.records) one.nodes.push_back(nodes_of(record, by_path));
    if (one.nodes.empty() || one.nodes.front().empty()) continue;
    const std::vector<NodeId>& first = one.nodes.front();
    const auto found = index_by_record.find({first.front(), document.tree().end(first.back())});
    if (found == index_by_record.end()) continue;
    one.rank = found->second + 1;
    one.reasons = ranking::explain(ranked[found->second]);
  }
  return placed;
}

}  // namespace refrain::reporting
