#pragma once

#include <refrain/records/candidates.hpp>

#include <array>
#include <span>
#include <vector>

namespace refrain::ranking {

/// What ranking knows about a candidate. Later releases may add features at the end.
enum class Feature : std::uint8_t {
  count,        ///< Log of the number of records, up to 50.
  log_share,    ///< Log of the share of the page's text that is the records' own, not their template's.
  record_text,  ///< Mean log of a record's own text, in bytes.
  fields,       ///< Mean log of the number of separate texts that a record has of its own.
  distinct,     ///< Share of records with any text of their own.
  evenness,     ///< Minus the spread of the logs of the records' lengths.
  likeness,     ///< Candidate::likeness.
  linked,       ///< Share of records with a link.
  images,       ///< Share with a picture.
  figures,      ///< Share with a digit, as in a price or date.
  controls,     ///< Share with a form control.
  query,        ///< Share with a word from the page's search box.
  menu,         ///< Share that are only short links.
  prose,        ///< Share that are paragraphs or sections of running text.
  cells,        ///< Share that are table cells.
  tabular,      ///< 1 for rows under a header, and a half for other rows with several values.
  named,        ///< Share that are named as results, products, posts and the like.
  navigation,   ///< Share in a menu, site header, pager or filter.
  footer,       ///< Share in a footer.
  aside,        ///< Share in a sidebar, or among adverts or related links.
  hidden,       ///< Share in a hidden part of the page.
  paged,        ///< 1 if a pager follows the list.
  slots,        ///< How much the records look like the fixed lines of larger ones, from 0 to 1.
  wraps,        ///< How much they only wrap the records of another candidate, from 0 to 1.
  part,         ///< How much they are only parts of the records of another candidate, from 0 to 1.
};

inline constexpr std::size_t feature_count = static_cast<std::size_t>(Feature::part) + 1;

/// A value for each Feature.
struct Features {
  std::array<float, feature_count> values{};

  float& operator[](Feature feature) { return values[static_cast<std::size_t>(feature)]; }
  float operator[](Feature feature) const { return values[static_cast<std::size_t>(feature)]; }
};

/// Measures each candidate. Only a sample of a long list's records is looked at closely.
[[nodiscard]] std::vector<Features> measure(const reading::PageView& view,
                                            std::span<const records::Candidate> candidates);

}  // namespace refrain::ranking
