#include "tag_hints.hpp"

#include <optional>

namespace refrain::html {

void TagHints::append(TokenId start, bool folded, std::string& out) {
  const Token& token = tokens_.list[start];
  if (token.first_slot == 0) return;
  if (token.tag == Tag::input) {
    if (ascii::iequals(value(token, "type"), "hidden")) out += " type=hidden ";
  } else if (token.tag == Tag::annotation_xml) {
    const std::string encoding = ascii::to_lower(value(token, "encoding"));
    if (encoding == "text/html" || encoding == "application/xhtml+xml") out += " encoding=text/html ";
  } else if (token.tag == Tag::html || token.tag == Tag::body) {
    work_.spend(++merged_tags_ * 8);  // Gumbo compares each new name with all those before.
    out += ' ' + std::to_string(start) + "=1 ";
  } else if (rules[token.tag].has(trait::formatting) && token.tag != Tag::a) {
    // Of formatting elements with equal attributes only three are reopened. There is never more than one `a`.
    const bool breaks_out = ends_foreign_content(token);
    if (breaks_out || !folded) out += (breaks_out ? " size=" : " n=") + std::to_string(attribute_set(token)) + ' ';
  }
}

std::string TagHints::value(const Token& token, std::string_view name) const {
  std::optional<std::string> found;
  for_each_attribute(tag_rest(tokens_.slots, token.first_slot), [&](const RawAttribute& raw) {
    if (!found && ascii::iequals(raw.name, name)) append_decoded(raw.value, Syntax::attribute, found.emplace());
  });
  return found.value_or("");
}

bool TagHints::ends_foreign_content(const Token& token) const {
  if (token.tag != Tag::font || !tokens_.has_foreign) return false;
  bool found = false;
  for_each_attribute(tag_rest(tokens_.slots, token.first_slot), [&](const RawAttribute& raw) {
    found |= ascii::iequals(raw.name, "color") || ascii::iequals(raw.name, "face") || ascii::iequals(raw.name, "size");
  });
  return found;
}

/// A number that is equal for tags with equal attributes, in any order and spelling.
std::size_t TagHints::attribute_set(const Token& token) {
  const std::string_view rest = tag_rest(tokens_.slots, token.first_slot);
  const auto [entry, added] = set_by_source_.try_emplace(rest);
  if (!added) return entry->second;
  std::map<std::string, std::string> attributes;
  for_each_attribute(rest, [&](const RawAttribute& raw) {
    constexpr std::uint64_t cost = 200;  // Bounds the memory that these maps can take.
    work_.spend(cost);
    const auto [attribute, is_first] = attributes.try_emplace(decode_name(raw.name));
    if (is_first) append_decoded(raw.value, Syntax::attribute, attribute->second);
  });
  return entry->second = set_by_value_.try_emplace(std::move(attributes), set_by_value_.size()).first->second;
}

}  // namespace refrain::html
