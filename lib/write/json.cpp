#include <refrain/core/memory.hpp>
#include <refrain/write/json.hpp>

#include "characters.hpp"
#include "grid.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace refrain::write {
namespace {

// Whether a byte may begin a character that needs an escape; for one byte or, lane by lane, for sixteen.
// C1 controls begin with 0xC2, and the separators and reordering marks with 0xE2.
template <typename Bytes>
constexpr auto may_need_escape(Bytes b) {
  return (b < 0x20) | (b == '"') | (b == '\\') | (b == 0x7F) | ((b | 0x20) == 0xE2);
}

constexpr std::array<bool, 256> suspect_bytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) table[byte] = may_need_escape(byte) != 0;
  return table;
}();

using ByteBlock = unsigned char __attribute__((vector_size(16)));

bool is_clean_block(const char* bytes) {
  ByteBlock block;
  std::memcpy(&block, bytes, sizeof block);
  const auto lanes = may_need_escape(block);
  std::array<std::uint64_t, 2> halves{};
  std::memcpy(halves.data(), &lanes, sizeof halves);
  return (halves[0] | halves[1]) == 0;
}

// How many leading bytes of `text` surely need no escape.
std::size_t clean_prefix(std::string_view text) {
  constexpr std::size_t step = sizeof(ByteBlock);
  std::size_t at = 0;
  if (text.size() >= step) {
    const std::size_t last = text.size() - step;
    while (at < last && is_clean_block(&text[at])) at += step;
    if (at >= last && is_clean_block(&text[last])) return text.size();
  }
  while (at < text.size() && !suspect_bytes[static_cast<unsigned char>(text[at])]) ++at;
  return at;
}

// Appends to a string without the call and the terminator that each std::string::append costs.
class JsonBuilder {
 public:
  void raw(std::string_view text) {
    if (text.size() > out_.size() - size_) grow_to(size_ + text.size() + 4096);
    std::copy(text.begin(), text.end(), out_.data() + size_);
    size_ += text.size();
  }

  /// `text` must be valid UTF-8.
  void string(std::string_view text) {
    raw("\"");
    while (!text.empty()) {
      const std::size_t clean = clean_prefix(text);
      raw(text.substr(0, clean));
      text.remove_prefix(clean);
      if (!text.empty()) text.remove_prefix(escape_first(text));
    }
    raw("\"");
  }

  /// Writes `open`, each of `items` by `write` with commas between, and `close`.
  template <typename Items, typename Write>
  void each(std::string_view open, const Items& items, std::string_view close, Write write) {
    raw(open);
    for (const auto& item : items) {
      if (&item != items.data()) raw(",");
      write(item);
    }
    raw(close);
  }

  void strings(const std::vector<std::string>& items) {
    each("[", items, "]", [this](const std::string& item) { string(item); });
  }

  void member(std::string_view key, const Value& value) {
    string(key);
    raw(":");
    if (const auto* single = std::get_if<std::string>(&value)) return string(*single);
    strings(std::get<std::vector<std::string>>(value));
  }

  void score(double value) {
    std::array<char, 32> digits{};
    const double rounded = std::isfinite(value) ? std::round(value * 1000) / 1000 : 0;
    raw({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), rounded).ptr});
  }

  std::string take() {
    out_.resize(size_);
    return std::move(out_);
  }

 private:
  // Memory is reserved well ahead, but only touched as it is needed.
  [[gnu::noinline]] void grow_to(std::size_t size) {
    if (size > out_.capacity()) {
      std::string larger;
      reserve_to_fill(larger, std::max(size, 2 * out_.capacity()));
      out_.swap(larger.append(out_));
    }
    out_.resize(size);
  }

  // Writes the first character of `text`, escaped if need be, and returns its size.
  std::size_t escape_first(std::string_view text) {
    const auto [code, size] = first_character(text);
    if (code == '"' || code == '\\') {
      raw(code == '"' ? "\\\"" : "\\\\");
    } else if (code == '\n' || code == '\t') {
      raw(code == '\n' ? "\\n" : "\\t");
    } else if (is_control(code) || reorders_text(code)) {
      raw("\\u");
      for (int shift = 12; shift >= 0; shift -= 4) raw({&"0123456789abcdef"[(code >> shift) & 15], 1});
    } else {
      raw(text.substr(0, size));
    }
    return size;
  }

  std::string out_;
  std::size_t size_ = 0;
};

void write_column(JsonBuilder& json, const Column& column) {
  json.raw(R"({"name":)");
  json.string(column.name);
  json.raw(R"(,"type":)");
  json.string(name(column.type));
  json.raw("}");
}

void write_record(JsonBuilder& json, const Record& record) {
  json.raw(R"({"xpath":)");
  json.strings(record.xpath);
  json.raw(R"(,"text":)");
  json.string(record.text);
  json.each(R"(,"fields":{)", record.fields, "}}", [&](const Field& field) { json.member(field.name, field.value); });
}

void write_list(JsonBuilder& json, const List& list) {
  json.raw(R"({"kind":)");
  json.string(name(list.kind));
  json.raw(R"(,"score":)");
  json.score(list.score);
  json.raw(R"(,"selector":)");
  json.string(list.selector);
  json.each(R"(,"columns":[)", list.columns, "]", [&](const Column& column) { write_column(json, column); });
  json.each(R"(,"records":[)", list.records, "]}", [&](const Record& record) { write_record(json, record); });
}

// The size of the JSON string at the start of `text`, with its quotation marks.
std::size_t quoted_size(std::string_view text) {
  std::size_t at = 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

}  // namespace

std::string jsonl(std::string_view source, const Page& page) {
  JsonBuilder json;
  json.raw(R"({"source":)");
  json.string(valid_utf8(source));
  if (!page.url.empty()) {
    json.raw(R"(,"url":)");
    json.string(valid_utf8(page.url));
  }
  json.raw(R"(,"encoding":)");
  json.string(page.encoding);
  json.raw(R"(,"next":)");
  page.next.empty() ? json.raw("null") : json.string(page.next);
  if (!page.note.empty()) {
    json.raw(R"(,"note":)");
    json.string(page.note);
  }
  json.each(R"(,"lists":[)", page.lists, "]}\n", [&](const List& list) { write_list(json, list); });
  return json.take();
}

std::string jsonl(std::string_view source, const Error& error) {
  JsonBuilder json;
  json.raw(R"({"source":)");
  json.string(valid_utf8(source));
  json.raw(R"(,"error":{"kind":)");
  json.string(name(error.kind()));
  json.raw(R"(,"message":)");
  json.string(valid_utf8(error.what()));
  json.raw("},\"lists\":[]}\n");
  return json.take();
}

std::string records(const List& list, std::string_view source) {
  const std::string origin = valid_utf8(source);
  const std::string own_source =
      origin.empty() ? std::string(source_column) : displaced_source_name(column_names(list));
  JsonBuilder json;
  for (const Record& record : list.records) {
    json.raw("{");
    if (!origin.empty()) {
      json.raw(R"("source":)");
      json.string(origin);
      if (list.columns.empty() || !record.fields.empty()) json.raw(",");
    }
    if (list.columns.empty()) json.member("text", record.text);
    json.each("", record.fields, "}\n", [&](const Field& field) {
      json.member(field.name == source_column ? own_source : field.name, field.value);
    });
  }
  return json.take();
}

std::string indented(std::string_view line, std::size_t depth) {
  std::string out(2 * depth, ' ');
  const auto new_line = [&] { out.append("\n").append(2 * depth, ' '); };
  while (!line.empty()) {
    const bool empty_container = line.starts_with("[]") || line.starts_with("{}");
    const std::size_t size = line[0] == '"' ? quoted_size(line) : empty_container ? 2 : 1;
    const std::string_view token = line.substr(0, size);
    line.remove_prefix(token.size());
    if ((token == "]" || token == "}") && depth > 0) {
      --depth;
      new_line();
    }
    if (token != "\n") out += token;
    if (token == ":") out += ' ';
    if (token == "[" || token == "{") ++depth;
    if (token == "[" || token == "{" || token == ",") new_line();
  }
  return out;
}

}  // namespace refrain::write
