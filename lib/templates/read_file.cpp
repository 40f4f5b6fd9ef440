#include <refrain/core/error.hpp>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "file.hpp"
#include "spellings.hpp"

namespace refrain::templates {
namespace {

using Json = nlohmann::json;

constexpr std::size_t largest_file = std::size_t{16} << 20;
constexpr std::size_t largest_number = 1'000'000'000;

// Text from the file, made fit for a message: short, and ASCII without control codes.
std::string excerpt(std::string_view text, std::size_t length = 40) {
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return text.size() > length ? shown + "..." : shown;
}

// A JSON value and the path to it, which errors name.
class Entry {
 public:
  Entry(const Json* value, std::string path) : value_(value), path_(std::move(path)) {}

  [[noreturn]] void fail(const std::string& fault) const {
    throw Error(ErrorKind::bad_template,
                "the template is damaged: " + (path_.empty() ? "the file" : path_) + " " + fault);
  }

  [[nodiscard]] bool exists() const { return value_ != nullptr; }

  const Entry& required() const {
    if (!exists()) fail("is missing");
    return *this;
  }

  /// A misspelt key is an error rather than a setting that is silently lost.
  void expect_object(std::initializer_list<std::string_view> keys) const {
    if (!required().value_->is_object()) fail("must be an object");
    for (const auto& member : value_->items()) {
      if (std::find(keys.begin(), keys.end(), member.key()) == keys.end())
        fail("has an unknown key \"" + excerpt(member.key()) + "\"");
    }
  }

  Entry operator[](const std::string& key) const {
    const auto found = value_->find(key);
    return {found == value_->end() ? nullptr : &*found, path_.empty() ? key : path_ + "." + key};
  }

  /// The items of an array; none if it does not exist.
  [[nodiscard]] std::vector<Entry> items(std::size_t least = 0, std::size_t most = largest_number) const {
    std::vector<Entry> items;
    if (least == 0 && !exists()) return items;
    if (!required().value_->is_array()) fail("must be an array");
    if (value_->size() < least) fail("must not be empty");
    if (value_->size() > most) fail("has more than " + std::to_string(most) + " entries");
    for (const Json& item : *value_) items.emplace_back(&item, path_ + "[" + std::to_string(items.size()) + "]");
    return items;
  }

  [[nodiscard]] std::uint32_t number(std::size_t least = 0, std::size_t most = largest_number) const {
    if (!exists()) return static_cast<std::uint32_t>(least);
    if (!value_->is_number_unsigned() || value_->get<std::uint64_t>() < least || value_->get<std::uint64_t>() > most) {
      fail(least == most ? "must be " + std::to_string(least)
                         : "must be a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return value_->get<std::uint32_t>();
  }

  [[nodiscard]] bool flag() const {
    if (exists() && !value_->is_boolean()) fail("must be true or false");
    return exists() && value_->get<bool>();
  }

  [[nodiscard]] std::string string() const {
    if (exists() && !value_->is_string()) fail("must be a string");
    return exists() ? value_->get<std::string>() : std::string();
  }

  [[nodiscard]] std::string filled_string() const {
    std::string text = required().string();
    if (text.empty()) fail("must not be empty");
    return text;
  }

  [[nodiscard]] std::vector<std::string> strings(std::size_t most) const {
    std::vector<std::string> texts;
    for (const Entry& item : items(0, most)) texts.push_back(item.filled_string());
    return texts;
  }

  [[nodiscard]] Pattern pattern() const {
    const std::optional<Pattern> pattern = parse_pattern(filled_string());
    if (!pattern || pattern->classes.size() > 64) fail("must be an element such as \"li.result\", or \"text()\"");
    return *pattern;
  }

  [[nodiscard]] std::vector<Pattern> patterns(std::size_t least, std::size_t most) const {
    std::vector<Pattern> patterns;
    for (const Entry& item : items(least, most)) patterns.push_back(item.pattern());
    return patterns;
  }

  /// The first enumerator if it does not exist.
  template <typename Enum, std::size_t size>
  [[nodiscard]] Enum one_of(const std::array<std::string_view, size>& names) const {
    const auto found = exists() ? std::find(names.begin(), names.end(), string()) : names.begin();
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    std::string choices;
    for (const std::string_view name : names) choices.append(choices.empty() ? "" : ", ").append(name);
    fail("must be one of " + choices);
  }

 private:
  const Json* value_;
  std::string path_;
};

columns::LayoutPart read_part(const Entry& entry, std::size_t number) {
  entry.expect_object({"part", "in", "is", "position", "label", "text", "look", "line", "repeats", "trim", "usual",
                       "cut", "marks", "inside"});
  (void)entry["part"].required().number(number, number);
  Pattern is = number == 0 ? Pattern() : entry["is"].pattern();
  return {.parent = number == 0 ? 0 : entry["in"].required().number(0, number - 1),
          .tag = std::move(is.tag),
          .classes = std::move(is.classes),
          .inside = entry["inside"].strings(64),
          .label = entry["label"].string(),
          .text = entry["text"].string(),
          .look = entry["look"].one_of<columns::Look>(look_names),
          .position = entry["position"].number(),
          .line = entry["line"].flag(),
          .repeats = entry["repeats"].flag(),
          .trim = entry["trim"].flag(),
          .usual = entry["usual"].flag(),
          .cut = entry["cut"].one_of<columns::Cut>(cut_names),
          .marks = entry["marks"].strings(16)};
}

columns::LayoutColumn read_column(const Entry& entry, std::span<const columns::LayoutPart> parts) {
  entry.expect_object({"name", "type", "list", "from"});
  columns::LayoutColumn column{{entry["name"].filled_string(), entry["type"].one_of<ColumnType>(type_names)},
                               entry["list"].flag()};
  for (const Entry& from : entry["from"].items(1)) {
    from.expect_object({"part", "read", "after_mark"});
    const std::uint32_t part = from["part"].required().number(0, parts.size() - 1);
    const auto reading = from["read"].one_of<columns::Reading>(reading_names);
    if (!column.sources.empty() && reading != column.sources[0].reading)
      from["read"].fail("must be the same for all of a column");
    column.sources.push_back({part, reading, from["after_mark"].number(0, parts[part].marks.size())});
  }
  return column;
}

columns::Layout read_layout(const Entry& file) {
  columns::Layout layout;
  for (const Entry& part : file["parts"].items(1)) layout.parts.push_back(read_part(part, layout.parts.size()));
  std::unordered_set<std::string> names;
  for (const Entry& column : file["columns"].required().items()) {
    const std::string& name = layout.columns.emplace_back(read_column(column, layout.parts)).column.name;
    if (!names.insert(name).second) column["name"].fail("is \"" + excerpt(name) + "\", as an earlier column's is");
  }
  return layout;
}

Form read_form(const Entry& entry) {
  entry.expect_object({"start", "holds", "then", "siblings", "within"});
  Form form{.within = entry["within"].patterns(0, most_ancestors),
            .start = entry["start"].patterns(1, most_openers),
            .holds = entry["holds"].patterns(0, most_openers),
            .then = entry["then"].patterns(0, most_exceptions)};
  form.siblings = entry["siblings"].number(form.start.size());
  return form;
}

Place read_place(const Entry& file) {
  const Entry list = file["list"];
  Place place{.threaded = list["threaded"].flag(),
              .except = list["except"].patterns(0, most_exceptions),
              .skip = list["skip"].strings(most_exceptions)};
  if (const Entry choice = list["choice"]; choice.exists()) {
    choice.expect_object({"heading", "index"});
    place.choice = {choice["heading"].string(), choice["index"].number()};
  }
  for (const Entry& form : file["records"].items(1, most_forms)) place.forms.push_back(read_form(form));
  return place;
}

Json parse_json(std::string_view json) {
  if (json.size() > largest_file) throw Error(ErrorKind::bad_template, "not a template: it is larger than 16 MiB");
  try {
    return Json::parse(json);
  } catch (const Json::exception& error) {
    std::string_view why = error.what();
    why.remove_prefix(why.find("] ") + 2);  // The library's own name for the error.
    throw Error(ErrorKind::bad_template,
                "the template is not valid JSON: " + excerpt(why.substr(0, why.find("; last read")), 200));
  }
}

}  // namespace

Description read_file(std::string_view json) {
  const Json parsed = parse_json(json);
  const Entry file(&parsed, "");
  const std::string key(version_key);
  if (!parsed.contains(key)) throw Error(ErrorKind::bad_template, "not a template: it has no \"" + key + "\" key");
  if (const std::size_t version = file[key].number(1); version > file_version) {
    throw Error(ErrorKind::bad_template, "the template is of version " + std::to_string(version) +
                                             ", but this release of Refrain reads only up to version " +
                                             std::to_string(file_version) +
                                             "; upgrade Refrain, or save the template again");
  }
  file.expect_object({version_key, "columns", "list", "records", "parts"});
  file["list"].expect_object({"kind", "threaded", "except", "skip", "choice"});
  return {file["list"]["kind"].one_of<ListKind>(kind_names), read_place(file), read_layout(file)};
}

}  // namespace refrain::templates
