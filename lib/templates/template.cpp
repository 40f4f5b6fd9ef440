#include <refrain/extract/document.hpp>
#include <refrain/template.hpp>

#include "file.hpp"
#include "learning.hpp"
#include "search.hpp"

namespace refrain {
namespace {

using templates::Description;

Template template_of(Description description) {
  return Template(std::make_shared<const Description>(std::move(description)));
}

ranking::RankedList find_list(const Document& document, const Description& description) {
  templates::Found found = templates::find_records(document.view(), description, document.options().limits);
  if (!found.records.empty())
    return {.records = std::move(found.records), .kind = description.kind, .score = found.fit};
  const templates::Form& form = description.place.forms[0];
  const std::string where = form.within.empty() ? "" : " in " + to_string(form.within.back());
  throw Error(ErrorKind::template_mismatch, "the template does not fit this page: no " + to_string(form.start[0]) +
                                                where +
                                                " has its columns; the list is empty or the layout has changed");
}

Page page_with(const Document& document, const ranking::RankedList& list, const columns::Layout& layout) {
  columns::Table table =
      columns::tabulate(document.view(), document.base(), list.records, layout, document.options().limits);
  Page page = document.to_page();
  page.lists.push_back(document.to_list(list, std::move(table.columns), std::move(table.records)));
  return page;
}

}  // namespace

Template::Template(std::shared_ptr<const Description> description) : description_(std::move(description)) {}

Template Template::from_json(std::string_view json) { return template_of(templates::read_file(json)); }

std::string Template::to_json() const { return templates::write_file(*description_); }

std::vector<Column> Template::columns() const {
  std::vector<Column> columns;
  for (const columns::LayoutColumn& column : description_->layout.columns) columns.push_back(column.column);
  return columns;
}

Template learn_template(std::string_view html, const Options& options) {
  const Document document(html, options);
  const std::vector<ranking::RankedList> lists = document.find_lists();
  const std::size_t rank = std::max<std::size_t>(options.list, 1);
  if (rank > lists.size())
    throw Error(ErrorKind::template_mismatch, "cannot learn a template: " + document.to_page(lists).note);
  return template_of(templates::describe_list(document.view(), lists[rank - 1], options.limits));
}

Page extract(std::string_view html, const Template& layout, const Options& options) {
  const Document document(html, options);
  return page_with(document, find_list(document, layout.description()), layout.description().layout);
}

Page extract_and_extend(std::string_view html, Template& layout, const Options& options) {
  const Document document(html, options);
  Description description = layout.description();
  const ranking::RankedList list = find_list(document, description);
  description.layout = columns::extend_layout(document.view(), list.records, description.layout, options.limits);
  Page page = page_with(document, list, description.layout);
  layout = template_of(std::move(description));
  return page;
}

}  // namespace refrain
