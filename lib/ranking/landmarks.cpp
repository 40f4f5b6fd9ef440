#include "landmarks.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

namespace refrain::ranking {
namespace {

using html::Attr;
using html::Tag;

constexpr NodeId near = 120;  // In nodes.

bool any_in(const std::vector<NodeId>& sorted, NodeId begin, NodeId end) {
  const auto first = std::lower_bound(sorted.begin(), sorted.end(), begin);
  return first != sorted.end() && *first < end;
}

// The longest word in a text box, unless that holds a prompt such as "Search this site".
std::string_view query_word(const html::TagTree& tree, NodeId input) {
  const std::string_view type = tree.attribute(input, Attr::type);
  if (!type.empty() && !ascii::iequals(type, "text") && !ascii::iequals(type, "search")) return {};
  const std::string_view value = tree.attribute(input, Attr::value);
  if (value.size() > 80 || ascii::ifind(value, "search") != std::string_view::npos) return {};
  std::string_view longest;
  ascii::for_each_word(value, [&](std::string_view word) { longest = word.size() > longest.size() ? word : longest; });
  return longest.size() >= 3 ? longest : std::string_view();
}

}  // namespace

Landmarks::Landmarks(const reading::PageView& view) {
  const html::TagTree& tree = view.tree();
  std::string_view query;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const Tag tag = tree.tag(node);
    if (tag == Tag::a && view.letters(node) == 1 && view.has_digit(node) && view.text(node) == "2")
      pagers_.push_back(node);
    if (tag == Tag::input && query.empty() && tree.has(node, Attr::value)) query = query_word(tree, node);
  }
  if (query.empty()) return;
  // Pages capitalise the first letter as they please, and change the ending.
  const std::string stem = ascii::to_lower(query.size() > 4 ? query.substr(1, query.size() - 2) : query.substr(1));
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (!tree.is_text(node) || view.letters(node) < query.size() - 1) continue;
    const std::string_view text = tree.text(node);
    for (std::size_t at = text.find(stem, 1); at != std::string_view::npos; at = text.find(stem, at + 1)) {
      if (ascii::to_lower(text[at - 1]) != ascii::to_lower(query.front())) continue;
      hits_.push_back(node);
      break;
    }
  }
}

bool Landmarks::pager_follows(std::span<const records::RecordSpan> list) const {
  return any_in(pagers_, list.back().end, list.back().end + near);
}

bool Landmarks::matches_query(const records::RecordSpan& record) const {
  return any_in(hits_, record.begin, record.end);
}

}  // namespace refrain::ranking
