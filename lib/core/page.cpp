#include <refrain/core/page.hpp>

#include <algorithm>

namespace refrain {

const Value* Record::find(std::string_view name) const {
  const auto field = std::find_if(fields.begin(), fields.end(), [&](const Field& f) { return f.name == name; });
  return field == fields.end() ? nullptr : &field->value;
}

std::string Record::get(std::string_view name) const {
  const Value* value = find(name);
  return value == nullptr ? std::string() : join(*value);
}

std::string join(const Value& value) {
  if (const auto* single = std::get_if<std::string>(&value)) return *single;
  std::string joined;
  for (const std::string& part : std::get<std::vector<std::string>>(value)) {
    if (!joined.empty()) joined += ", ";
    joined += part;
  }
  return joined;
}

std::string_view name(ColumnType type) {
  switch (type) {
    case ColumnType::text: return "text";
    case ColumnType::number: return "number";
    case ColumnType::price: return "price";
    case ColumnType::date: return "date";
    case ColumnType::url: return "url";
    case ColumnType::image: return "image";
  }
  return "text";
}

std::string_view name(ListKind kind) { return kind == ListKind::content ? "content" : "furniture"; }

}  // namespace refrain
