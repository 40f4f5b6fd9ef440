// Templates: learn a list's layout on one page, and get the same columns from the site's other pages.
#pragma once

#include <refrain/refrain.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace refrain {

namespace templates {
struct Description;
}

/// Where a site keeps one list, how its records are built, and which of their parts are columns.
/// An immutable value: copies are cheap, and one template may be used on many threads at once.
class Template {
 public:
  /// For the functions below, which are the way to get a template.
  explicit Template(std::shared_ptr<const templates::Description> description);

  /// Reads what `to_json` wrote, in this or an earlier release, and what a user made of it since.
  /// Throws Error{bad_template}, which says what is wrong and where, if it is damaged or from a newer release.
  [[nodiscard]] static Template from_json(std::string_view json);
  /// The template as a small JSON document for people to read and edit. Ends with a line feed.
  [[nodiscard]] std::string to_json() const;

  /// The columns that `extract` gives with this template, in order.
  [[nodiscard]] std::vector<Column> columns() const;

  /// For the library's own use.
  [[nodiscard]] const templates::Description& description() const { return *description_; }

 private:
  std::shared_ptr<const templates::Description> description_;
};

/// Learns the page's first list, or the one at the rank `options.list`. Its columns are those that `extract` gives.
/// Throws Error{template_mismatch} if the page has no such list, and whatever `extract` throws.
[[nodiscard]] Template learn_template(std::string_view html, const Options& options = {});

/// Returns the page with exactly one list, which has exactly the template's columns and at least one record.
/// Of `options`, `all`, `exact`, `width` and `list` are not used: the template says which list is meant.
/// Throws Error{template_mismatch} if the page does not have that list, and whatever `extract` throws.
[[nodiscard]] Page extract(std::string_view html, const Template& layout, const Options& options = {});

/// As `extract` with a template, but a field that the template has never seen becomes a new column after the others,
/// and `layout` is replaced by a template that has it too. Columns that a user dropped stay dropped. This is how to
/// read the pages of a listing in turn and lose nothing. If it throws, `layout` is unchanged.
[[nodiscard]] Page extract_and_extend(std::string_view html, Template& layout, const Options& options = {});

}  // namespace refrain
