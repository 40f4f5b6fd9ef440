#pragma once

#include <refrain/records/candidates.hpp>

#include <array>
#include <span>
#include <vector>

namespace refrain::ranking {

/// What ranking knows about a candidate. The set may change between releases.
enum class Feature : std::uint8_t {
  count,
  pair,
  page_share,
  log_share,
  record_text,
  fields,
  link_text,
  linked,
  headings,
  images,
  figures,
  controls,
  likeness,
  evenness,
  labels,
  distinct,
  navigation,
  footer,
  aside,
  content,
  named,
  hidden,
  rows,
  cells,
  prose,
  composite,
  wraps,
  part,
  late,
  menu,
  paged,
  titled,
  query,
  list_items,
};

inline constexpr std::size_t feature_count = static_cast<std::size_t>(Feature::list_items) + 1;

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
