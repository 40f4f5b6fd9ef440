#pragma once

#include <refrain/core/options.hpp>
#include <refrain/core/page.hpp>
#include <refrain/ranking/rank.hpp>
#include <refrain/url/base.hpp>

#include <memory>
#include <string_view>
#include <vector>

namespace refrain {

/// A parsed page, for callers that want the stages of `extract` one at a time. For one thread at a time.
class Document {
 public:
  /// Decodes and parses `html`, which must outlive the document. Throws as `extract` does.
  explicit Document(std::string_view html, const Options& options = {});
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document();

  [[nodiscard]] const Options& options() const;
  [[nodiscard]] const html::TagTree& tree() const;
  [[nodiscard]] const reading::PageView& view() const;
  /// What links are resolved against: the page's `base` element, or else its address.
  [[nodiscard]] const url::Base& base() const;

  /// The page's lists, best first; with furniture if `Options::all`. `Options::list` is not applied.
  [[nodiscard]] std::vector<ranking::RankedList> find_lists() const;
  /// A list with its columns, selector and XPaths.
  [[nodiscard]] List to_list(const ranking::RankedList& ranked) const;
  /// The same for columns and records that the caller has made, one record for each of `ranked.records`.
  [[nodiscard]] List to_list(const ranking::RankedList& ranked, std::vector<Column> columns,
                             std::vector<Record> records) const;
  /// All of the page's result but `lists` and `note`.
  [[nodiscard]] Page to_page() const;
  /// The page's result, given what `find_lists` returned. Applies `Options::list`.
  [[nodiscard]] Page to_page(std::span<const ranking::RankedList> lists) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace refrain
