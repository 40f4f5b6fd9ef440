#include <refrain/columns/tabulate.hpp>
#include <refrain/encoding/decode.hpp>
#include <refrain/extract/document.hpp>
#include <refrain/locate/locator.hpp>
#include <refrain/paging/next.hpp>

#include "address.hpp"
#include "no_list.hpp"

namespace refrain {

struct Document::Parts {
  Parts(std::string_view html, const Options& given)
      : options(given),
        decoded(encoding::decode(html, options.encoding, options.content_type)),
        tree(html::parse(decoded.text(), options.limits)),
        view(tree),
        address(find_address(tree, decoded.text(), options.base_url)),
        base(address.base),
        locator(tree, options.limits) {}

  Options options;
  encoding::Decoded decoded;
  html::TagTree tree;
  reading::PageView view;
  Address address;
  url::Base base;
  locate::Locator locator;
};

Document::Document(std::string_view html, const Options& options) : parts_(std::make_unique<Parts>(html, options)) {}

Document::~Document() = default;

const Options& Document::options() const { return parts_->options; }
const html::TagTree& Document::tree() const { return parts_->tree; }
const reading::PageView& Document::view() const { return parts_->view; }
const url::Base& Document::base() const { return parts_->base; }

std::vector<ranking::RankedList> Document::find_lists() const {
  return ranking::rank(view(), records::find_candidates(view(), options()), options().all);
}

List Document::to_list(const ranking::RankedList& ranked) const {
  columns::Table table = columns::tabulate(view(), base(), ranked.records, options().limits);
  return to_list(ranked, std::move(table.columns), std::move(table.records));
}

List Document::to_list(const ranking::RankedList& ranked, std::vector<Column> columns,
                       std::vector<Record> records) const {
  for (std::size_t i = 0; i < records.size(); ++i) records[i].xpath = parts_->locator.xpaths(ranked.records.at(i));
  return {.kind = ranked.kind,
          .score = ranked.score,
          .selector = parts_->locator.selector(ranked.records),
          .columns = std::move(columns),
          .records = std::move(records)};
}

Page Document::to_page() const {
  return {.url = parts_->address.page,
          .encoding = std::string(parts_->decoded.name()),
          .next = paging::find_next(view(), base(), parts_->address.page)};
}

Page Document::to_page(std::span<const ranking::RankedList> lists) const {
  Page page = to_page();
  const std::size_t wanted = options().list;
  if (lists.empty()) {
    page.note = explain_no_list(view());
  } else if (wanted > lists.size()) {
    page.note = "no list " + std::to_string(wanted) + ": the page has " + std::to_string(lists.size());
  } else {
    for (const auto& list : wanted == 0 ? lists : lists.subspan(wanted - 1, 1)) page.lists.push_back(to_list(list));
  }
  return page;
}

}  // namespace refrain
