// Addresses of records, for other tools to find them by.
#pragma once

#include <refrain/core/limits.hpp>
#include <refrain/html/tag_tree.hpp>
#include <refrain/records/record_span.hpp>

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace refrain::locate {

/// Writes XPaths and CSS selectors that hold in a browser's DOM of the page, as parsed with scripts off.
///
/// It remembers what it has counted, so use one for all the lists of a page, on one thread at a time. All its calls
/// together take time linear in the page and in what they return. The tree must outlive it.
class Locator {
 public:
  explicit Locator(const html::TagTree& tree, const Limits& limits = {});
  Locator(Locator&& other) noexcept;
  Locator& operator=(Locator&& other) noexcept;
  ~Locator();

  /// An absolute XPath 1.0 path for each sibling node of the record, such as `/html/body/ul/li[1]`. A step has a number
  /// only if a sibling shares its name. Text is `text()[normalize-space()][2]`, and an element that XPath cannot name
  /// (SVG, MathML, `fb:like`) is `*[2]`.
  /// Throws Error{too_much_work} once a page's paths and selectors pass a quarter of `Limits::work` in bytes.
  [[nodiscard]] std::vector<std::string> xpaths(const records::RecordSpan& record) const;

  /// A Level 3 selector, such as `ul.results > li`, that matches the first element of each record and nothing else.
  /// It uses ids and class names where they are enough, and positions or a selector list where they are not.
  /// Records of text alone have no element, and if all are such the result is empty. Throws as `xpaths` does.
  [[nodiscard]] std::string selector(std::span<const records::RecordSpan> list) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace refrain::locate
