// Writes each column and part on a line of its own, so that one is easy to move or delete. Defaults are left out.
#include "file.hpp"
#include "spellings.hpp"

namespace refrain::templates {
namespace {

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    constexpr std::string_view hex = "0123456789abcdef";
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x20 || byte == 0x7F) {
      quoted.append("\\u00").append({hex[byte >> 4], hex[byte & 15]});
      continue;
    }
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

template <typename Items, typename Write>
std::string joined(const Items& items, std::string_view separator, Write write) {
  std::string text;
  for (const auto& item : items) text.append(text.empty() ? "" : separator).append(write(item));
  return text;
}

// A JSON object on one line. Empty values are left out.
class ObjectLine {
 public:
  ObjectLine& raw(std::string_view key, std::string_view json) {
    text_.append(text_.empty() ? "" : ", ").append(quote(key)).append(": ").append(json);
    return *this;
  }
  ObjectLine& number(std::string_view key, std::size_t value) { return raw(key, std::to_string(value)); }
  ObjectLine& flag(std::string_view key, bool value) { return value ? raw(key, "true") : *this; }
  ObjectLine& string(std::string_view key, std::string_view value) {
    return value.empty() ? *this : raw(key, quote(value));
  }
  ObjectLine& strings(std::string_view key, const std::vector<std::string>& values) {
    return values.empty() ? *this : raw(key, "[" + joined(values, ", ", quote) + "]");
  }
  ObjectLine& patterns(std::string_view key, const std::vector<Pattern>& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const Pattern& pattern : values) texts.push_back(to_string(pattern));
    return strings(key, texts);
  }
  template <typename Enum, std::size_t size>
  ObjectLine& name(std::string_view key, Enum value, const std::array<std::string_view, size>& names) {
    return value == Enum{} ? *this : string(key, names[static_cast<std::size_t>(value)]);
  }

  [[nodiscard]] std::string str() const { return "{" + text_ + "}"; }

 private:
  std::string text_;
};

std::string write_source(const columns::Source& source) {
  ObjectLine line;
  line.number("part", source.part).name("read", source.reading, reading_names);
  if (source.segment > 0) line.number("after_mark", source.segment);
  return line.str();
}

std::string write_column(const columns::LayoutColumn& column) {
  return ObjectLine()
      .string("name", column.column.name)
      .string("type", type_names[static_cast<std::size_t>(column.column.type)])
      .flag("list", column.list)
      .raw("from", "[" + joined(column.sources, ", ", write_source) + "]")
      .str();
}

std::string write_form(const Form& form) {
  ObjectLine line;
  line.patterns("start", form.start).patterns("holds", form.holds).patterns("then", form.then);
  if (form.siblings > 1) line.number("siblings", form.siblings);
  return line.patterns("within", form.within).str();
}

std::string write_list(const Description& description) {
  const Place& place = description.place;
  ObjectLine line;
  line.string("kind", kind_names[static_cast<std::size_t>(description.kind)]).flag("threaded", place.threaded);
  line.patterns("except", place.except).strings("skip", place.skip);
  if (place.choice)
    line.raw("choice",
             ObjectLine().string("heading", place.choice->heading).number("index", place.choice->index).str());
  return line.str();
}

std::string write_part(const columns::Layout& layout, const columns::LayoutPart& part) {
  const auto number = static_cast<std::size_t>(&part - layout.parts.data());
  ObjectLine line;
  line.number("part", number);
  if (number > 0) line.number("in", part.parent).string("is", to_string({.tag = part.tag, .classes = part.classes}));
  if (number > 0 && layout.parts[part.parent].cut == columns::Cut::cells) line.number("position", part.position);
  line.string("label", part.label).string("text", part.text).name("look", part.look, look_names);
  line.flag("line", part.line).flag("repeats", part.repeats).flag("trim", part.trim).flag("usual", part.usual);
  return line.name("cut", part.cut, cut_names).strings("marks", part.marks).strings("inside", part.inside).str();
}

template <typename Items, typename Write>
std::string write_array(std::string_view key, const Items& items, Write write) {
  return "  " + quote(key) + ": [\n    " + joined(items, ",\n    ", write) + "\n  ]";
}

}  // namespace

std::string write_file(const Description& description) {
  const columns::Layout& layout = description.layout;
  return "{\n  " + quote(version_key) + ": " + std::to_string(file_version) + ",\n" +
         write_array("columns", layout.columns, write_column) + ",\n  \"list\": " + write_list(description) + ",\n" +
         write_array("records", description.place.forms, write_form) + ",\n" +
         write_array("parts", layout.parts, [&](const columns::LayoutPart& part) { return write_part(layout, part); }) +
         "\n}\n";
}

}  // namespace refrain::templates
