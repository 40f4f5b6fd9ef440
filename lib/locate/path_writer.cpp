#include "path_writer.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>
#include <charconv>

namespace refrain::locate {
namespace {

// In an HTML document a name test matches HTML elements only, and the colon of <fb:like> would be read as a prefix.
bool xpath_can_name(const html::TagTree& tree, NodeId element) {
  if (tree.is_foreign(element)) return false;
  if (tree.tag(element) < html::Tag::first_custom) return true;
  const std::string_view name = tree.name(element);
  return std::all_of(name.begin(), name.end(), [](char c) { return ascii::is_alnum(c) || c == '-' || c == '_'; });
}

}  // namespace

std::string_view PathWriter::path(NodeId node) {
  while (!steps_.empty() && (node < steps_.back().node || node >= tree_.end(steps_.back().node))) steps_.pop_back();
  path_.resize(steps_.empty() ? 0 : steps_.back().end);
  const NodeId known = steps_.empty() ? html::no_node : steps_.back().node;
  for (; node != known; node = tree_.parent(node)) missing_.push_back(node);
  for (; !missing_.empty(); missing_.pop_back()) {
    if (syntax_ == Syntax::xpath) {
      append_xpath_step(missing_.back());
    } else {
      append_css_step(missing_.back());
    }
    steps_.push_back({missing_.back(), path_.size()});
  }
  return path_;
}

void PathWriter::append_xpath_step(NodeId node) {
  const Place place = places_.of(node);
  path_ += '/';
  if (tree_.is_text(node)) {
    path_ += "text()[normalize-space()]";  // The DOM also has text of white space alone, which the tree has not.
  } else if (xpath_can_name(tree_, node)) {
    path_ += tree_.name(node);
  } else {
    path_ += '*';
    append_number('[', place.child, ']');
    return;
  }
  if (place.of_type > 1 || !place.last_of_type) append_number('[', place.of_type, ']');
}

void PathWriter::append_css_step(NodeId node) {
  if (node == 0) {
    path_ += ":root";
    return;
  }
  path_ += " > :nth-child";
  append_number('(', places_.of(node).child, ')');
}

void PathWriter::append_number(char open, std::uint32_t number, char close) {
  std::array<char, 12> text{open};
  char* end = std::to_chars(text.data() + 1, text.data() + text.size() - 1, number).ptr;
  *end = close;
  path_.append(text.data(), static_cast<std::size_t>(end - text.data()) + 1);
}

}  // namespace refrain::locate
