// After "prescan a byte stream to determine its encoding" in the HTML standard. That stops after 1024 bytes and leaves
// a later `meta` to the parser, which starts again; this reads on, and so has to step over scripts as the parser does.
#include "declared.hpp"

#include <refrain/core/ascii.hpp>

namespace refrain::encoding {
namespace {

/// The encoding named after `key=`, with or without quotes.
const Encoding* named_after(std::string_view key, std::string_view text) {
  for (std::size_t at = 0; (at = ascii::ifind(text, key, at)) != std::string_view::npos;) {
    at += key.size();
    std::string_view value = text.substr(std::min(text.find_first_not_of(" \t\r\n\f", at), text.size()));
    if (!value.starts_with('=')) continue;
    value.remove_prefix(std::min(value.find_first_not_of("= \t\r\n\f\"'"), value.size()));
    return find_encoding(value.substr(0, value.find_first_of("; \t\r\n\f\"',")));
  }
  return nullptr;
}

class MetaScanner {
 public:
  explicit MetaScanner(std::string_view bytes) : rest_(bytes) {}

  const Encoding* scan() {
    while (skip_past("<")) {
      if (rest_.starts_with("!--")) {
        skip_past("-->");
      } else if (!rest_.empty() && ascii::is_alpha(rest_.front())) {
        if (const Encoding* encoding = read_tag()) return encoding;
      }
    }
    return nullptr;
  }

 private:
  struct Attribute {
    std::string_view name, value;
  };

  bool skip_past(std::string_view mark) {
    const std::size_t at = rest_.find(mark);
    rest_.remove_prefix(at == std::string_view::npos ? rest_.size() : at + mark.size());
    return at != std::string_view::npos;
  }

  template <typename Predicate>
  std::string_view take_while(Predicate holds) {
    const std::string_view taken(rest_.begin(), std::find_if_not(rest_.begin(), rest_.end(), holds));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_name() {
    return take_while([](char c) { return !ascii::is_space(c) && c != '/' && c != '>' && c != '='; });
  }

  std::string_view take_value() {
    take_while(ascii::is_space);
    if (!rest_.starts_with('"') && !rest_.starts_with('\'')) {
      return take_while([](char c) { return !ascii::is_space(c) && c != '>'; });
    }
    const std::string_view quote = rest_.substr(0, 1);
    rest_.remove_prefix(1);
    const std::string_view value = rest_.substr(0, rest_.find(quote));
    skip_past(quote);
    return value;
  }

  /// False at the end of the tag.
  bool take_attribute(Attribute& attribute) {
    take_while([](char c) { return ascii::is_space(c) || c == '/'; });
    if (rest_.empty() || rest_.front() == '>') return false;
    attribute = {.name = take_name()};
    take_while(ascii::is_space);
    if (rest_.starts_with('=')) {
      rest_.remove_prefix(1);
      attribute.value = take_value();
    }
    return true;
  }

  const Encoding* read_tag() {
    const std::string_view name = take_name();
    if (ascii::iequals(name, "meta")) return read_meta();
    for (Attribute ignored; take_attribute(ignored);) {
    }
    // <script>frame.write('<meta charset="utf-8">')</script> says nothing about this page.
    for (const std::string_view raw : {"script", "style", "textarea", "title", "xmp"}) {
      if (!ascii::iequals(name, raw)) continue;
      while (skip_past("</") && !ascii::istarts_with(rest_, raw)) {
      }
    }
    return nullptr;
  }

  const Encoding* read_meta() {
    std::string_view charset, content;
    bool is_content_type = false;
    for (Attribute attribute; take_attribute(attribute);) {
      if (ascii::iequals(attribute.name, "charset")) charset = attribute.value;
      if (ascii::iequals(attribute.name, "content")) content = attribute.value;
      if (ascii::iequals(attribute.name, "http-equiv"))
        is_content_type = ascii::iequals(attribute.value, "content-type");
    }
    // An unquoted value runs into the end of `<meta charset=koi8-r/>`.
    if (!charset.empty()) return find_encoding(charset.substr(0, charset.find_first_of("/\"';")));
    return is_content_type ? declared_in_content_type(content) : nullptr;
  }

  std::string_view rest_;
};

}  // namespace

const Encoding* declared_in_content_type(std::string_view content_type) { return named_after("charset", content_type); }

const Encoding* declared_in_markup(std::string_view bytes) {
  if (const Encoding* encoding = MetaScanner(bytes).scan()) return encoding;
  const std::string_view start = ascii::trim(bytes.substr(0, 1024));
  return start.starts_with("<?xml") ? named_after("encoding", start.substr(0, start.find('>'))) : nullptr;
}

}  // namespace refrain::encoding
