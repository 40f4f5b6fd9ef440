#include "pattern.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

namespace refrain::templates {
namespace {

using html::Attr;

constexpr std::string_view text_pattern = "text()";
constexpr std::size_t most_classes = 12;

bool has_class(const reading::PageView& view, NodeId node, std::uint32_t hash) {
  const std::span<const std::uint32_t> classes = view.classes(node);
  return std::binary_search(classes.begin(), classes.end(), hash);
}

void append_escaped(std::string_view name, std::string& out) {
  for (const char c : name) {
    if (c == '.' || c == '#' || c == '\\') out += '\\';
    out += c;
  }
}

}  // namespace

Pattern pattern_of(const reading::PageView& view, NodeId node) {
  const html::TagTree& tree = view.tree();
  if (tree.is_text(node)) return {};
  Pattern pattern{.tag = std::string(tree.name(node))};
  // The class names of `body` say which page this is, not what is on it.
  if (tree.tag(node) == html::Tag::body) return pattern;
  const std::string_view id = tree.attribute(node, Attr::id);
  if (std::none_of(id.begin(), id.end(), [](char c) { return ascii::is_digit(c) || ascii::is_space(c); }))
    pattern.id = id;
  ascii::for_each_word(tree.attribute(node, Attr::class_), [&](std::string_view name) {
    if (pattern.classes.size() < most_classes && has_class(view, node, reading::class_hash(name)))
      pattern.classes.emplace_back(name);
  });
  return pattern;
}

void narrow_to(Pattern& pattern, const reading::PageView& view, NodeId node) {
  if (!pattern.id.empty() && view.tree().attribute(node, Attr::id) != pattern.id) pattern.id.clear();
  std::erase_if(pattern.classes,
                [&](const std::string& name) { return !has_class(view, node, reading::class_hash(name)); });
}

std::string to_string(const Pattern& pattern) {
  if (pattern.tag.empty()) return std::string(text_pattern);
  std::string text;
  append_escaped(pattern.tag, text);
  if (!pattern.id.empty()) append_escaped(pattern.id, text += '#');
  for (const std::string& name : pattern.classes) append_escaped(name, text += '.');
  return text;
}

std::optional<Pattern> parse_pattern(std::string_view text) {
  Pattern pattern;
  if (text == text_pattern) return pattern;
  std::string* name = &pattern.tag;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '.' || text[at] == '#') {
      if (name->empty() || (text[at] == '#' && !pattern.id.empty())) return std::nullopt;
      name = text[at] == '#' ? &pattern.id : &pattern.classes.emplace_back();
      continue;
    }
    if (text[at] == '\\') ++at;
    if (at == text.size() || ascii::is_space(text[at])) return std::nullopt;
    *name += text[at];
  }
  if (name->empty()) return std::nullopt;
  return pattern;
}

Matcher::Matcher(const Pattern& pattern) : pattern_(&pattern) {
  for (const std::string& name : pattern.classes) classes_.push_back(reading::class_hash(name));
}

bool Matcher::has_tag(const reading::PageView& view, NodeId node) const {
  return view.tree().is_text(node) ? pattern_->tag.empty() : view.tree().name(node) == pattern_->tag;
}

float Matcher::names_share(const reading::PageView& view, NodeId node) const {
  if (!has_names()) return 1;
  // An id says as much as all class names together.
  const std::size_t id_weight = pattern_->id.empty() ? 0 : std::max<std::size_t>(classes_.size(), 1);
  std::size_t found = id_weight > 0 && view.tree().attribute(node, Attr::id) == pattern_->id ? id_weight : 0;
  for (const std::uint32_t name : classes_) found += has_class(view, node, name);
  return static_cast<float>(found) / static_cast<float>(id_weight + classes_.size());
}

}  // namespace refrain::templates
