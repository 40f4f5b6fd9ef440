#pragma once

#include <refrain/columns/layout.hpp>

#include <string>
#include <vector>

namespace refrain::test {

/// A page that says where its records are, so that columns are tested without the stages that find lists.
/// They are the children of the element with `data-records`, that many to a record, less those with `data-skip`.
class MarkedPage {
 public:
  explicit MarkedPage(std::string html) : html_(std::move(html)), tree_(html::parse(html_)), view_(tree_) {
    for (html::NodeId node = 0; node < tree_.size(); ++node) {
      if (has(node, "data-records")) add_records(node);
    }
  }

  [[nodiscard]] columns::Table table(const Limits& limits = {}) const {
    return columns::tabulate(view_, base_, spans, limits);
  }
  [[nodiscard]] columns::Table table(const columns::Layout& layout) const {
    return columns::tabulate(view_, base_, spans, layout);
  }
  [[nodiscard]] columns::Layout layout() const { return columns::learn_layout(view_, spans); }

  std::vector<records::RecordSpan> spans;

 private:
  [[nodiscard]] bool has(html::NodeId node, std::string_view name) const {
    if (!tree_.has(node, html::Attr::other)) return false;
    for (const html::Attribute& attribute : tree_.attributes(node)) {
      if (attribute.name == name) return true;
    }
    return false;
  }

  void add_records(html::NodeId parent) {
    const int siblings = std::stoi("0" + std::string(tree_.attribute(parent, "data-records")));
    int due = 0;
    for (const html::NodeId child : tree_.children(parent)) {
      if (has(child, "data-skip")) continue;
      if (due-- <= 0) {
        spans.push_back({.begin = child});
        due = siblings - 1;
      }
      spans.back().end = tree_.end(child);
    }
  }

  std::string html_;
  html::TagTree tree_;
  reading::PageView view_;
  url::Base base_{"https://x.example/"};
};

/// A line for the columns and one for each record, with "|" between cells and a list in brackets.
inline std::string show(const columns::Table& table) {
  std::string text;
  for (const Column& column : table.columns)
    text.append("| ").append(column.name).append(": ").append(name(column.type)).append(" ");
  for (const Record& record : table.records) {
    text += "|\n";
    for (const Column& column : table.columns) {
      const Value* value = record.find(column.name);
      const bool is_list = value != nullptr && value->index() == 1;
      text.append(is_list ? "| [" : "| ").append(record.get(column.name)).append(is_list ? "] " : " ");
    }
  }
  return text + "|\n";
}

}  // namespace refrain::test
