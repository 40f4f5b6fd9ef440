#include "nesting.hpp"

#include <cmath>

#include "record_sums.hpp"

namespace refrain::ranking {
namespace {

using html::NodeId;
using records::Candidate;
using records::RecordSpan;

// Rises from 0 at `low` to 1 at `high`.
float ramp(float value, float low, float high) { return std::clamp((value - low) / (high - low), 0.0F, 1.0F); }

std::uint32_t first_text(const reading::PageView& view, const RecordSpan& record) {
  for (NodeId node = record.begin; node < record.end;) {
    if (view.texts(node) == 1) return view.text_hash(node);
    node = view.texts(node) == 0 ? view.tree().end(node) : node + 1;
  }
  return 0;
}

float contrast(const reading::PageView& view, const RecordSpan& a, const RecordSpan& b) {
  const RecordSums x(view, a);
  const RecordSums y(view, b);
  const auto apart = [](float p, float q) { return std::min(std::abs(std::log((p + 1) / (q + 1))), 1.0F); };
  const int differences = (x.link != y.link) + (x.digit != y.digit) + (x.image != y.image) + (x.heading != y.heading) +
                          (first_text(view, a) != first_text(view, b));
  return apart(x.letters, y.letters) + apart(x.texts, y.texts) + static_cast<float>(differences);
}

// Cards could trade places between the rows of a grid, but the lines of a card ("Author: ...", "Date: ...") could not:
// the first under one parent is more like the first under the next than like the second under its own.
float slot_likeness(const reading::PageView& view, std::span<const RecordSpan> records) {
  const auto parent = [&](std::size_t i) { return view.tree().parent(records[i].begin); };
  std::array<std::size_t, 5> firsts{};
  std::size_t found = 0;
  for (std::size_t i = 0; i + 1 < std::min<std::size_t>(records.size(), 100) && found < firsts.size(); ++i) {
    if ((i == 0 || parent(i - 1) != parent(i)) && parent(i) == parent(i + 1)) firsts[found++] = i;
  }
  if (found < 2) return 0;
  float excess = 0;
  for (std::size_t k = 0; k + 1 < found; ++k) {
    const auto here = records.subspan(firsts[k]);
    const auto next = records.subspan(firsts[k + 1]);
    excess += contrast(view, here[0], here[1]) + contrast(view, next[0], next[1]) - contrast(view, here[0], next[0]) -
              contrast(view, here[1], next[1]);
  }
  // Few parents can show an excess by chance.
  const auto pairs = static_cast<float>(found - 1);
  return ramp(excess / (2 * pairs) - 0.8F / pairs, 0, 0.75F);
}

// The same shows where the items' first words come round in a cycle: "Author", "Date", "Author", "Date".
bool labels_cycle(const reading::PageView& view, std::span<const RecordSpan> records) {
  // The first column of a wide table may well go round: "Monday", "Tuesday"...
  if (records.size() < 6 || RecordSums(view, records.front()).texts > 3) return false;
  std::array<std::uint32_t, 36> labels{};
  const std::size_t size = std::min(records.size(), labels.size());
  for (std::size_t i = 0; i < size; ++i) labels[i] = first_text(view, records[i]);
  const auto recurs_after = [&](std::size_t lag) {
    std::size_t same = 0;
    for (std::size_t i = lag; i < size; ++i) same += labels[i] == labels[i - lag];
    return same * 3 > (size - lag) * 2;
  };
  for (std::size_t lag = 2; lag * 3 <= size && !recurs_after(1); ++lag) {
    if (recurs_after(lag)) return true;
  }
  return false;
}

bool inside(const Candidate& outer, const RecordSpan& inner) {
  const auto after = std::upper_bound(outer.records.begin(), outer.records.end(), inner.begin,
                                      [](NodeId node, const RecordSpan& record) { return node < record.begin; });
  return after != outer.records.begin() && inner.end <= after[-1].end;
}

// How much a list looks like one of records rather than of one record's parts, from 0 to 1.
float substance(const Features& features) {
  const bool titles = std::expm1(features[Feature::record_text]) > 15 && features[Feature::menu] > 0.5F;
  const float things = std::expm1(features[Feature::fields]) + features[Feature::images] +
                       features[Feature::linked] * (titles ? 1.5F : 0.5F);
  return ramp(things, 1.2F, 3) * (1 - features[Feature::slots]) * (1 - features[Feature::prose]);
}

struct Measured {
  const Candidate* candidate;
  Features* features;
  float letters = 0;
  float substance = 0;
};

bool lies_in(const Measured& inner, const Measured& outer) {
  const auto& around = outer.candidate->records;
  const auto& within = inner.candidate->records;
  return &inner != &outer && within.front().begin >= around.front().begin && within.back().begin < around.back().end &&
         inside(*outer.candidate, within.front()) && inside(*outer.candidate, within.back());
}

bool finer(std::size_t records, const Measured& outer) { return records * 2 >= outer.candidate->records.size() * 3; }

// How much `outer` is only a frame: for one of the lists in it, or for several side by side, as the sections of a page
// of mixed results are.
float wrapping(const Measured& outer, std::span<const Measured* const> inners) {
  float most = 0;
  float letters_together = 0;
  std::size_t records_together = 0;
  std::vector<const Measured*> together;
  for (const Measured* inner : inners) {
    const std::size_t records = inner->candidate->records.size();
    const float merit = inner->substance * ramp(inner->candidate->likeness, 0.3F, 0.8F);
    if (finer(records, outer)) most = std::max(most, ramp(inner->letters / (outer.letters + 1), 0.35F, 0.8F) * merit);
    const auto overlaps = [&](const Measured* other) {
      return inside(*other->candidate, inner->candidate->records.front()) ||
             inside(*inner->candidate, other->candidate->records.front());
    };
    if (merit < 0.9F || records < 3 || std::any_of(together.begin(), together.end(), overlaps)) continue;
    together.push_back(inner);
    letters_together += inner->letters;
    records_together += records;
  }
  return std::max(most, finer(records_together, outer) ? ramp(letters_together / (outer.letters + 1), 0.35F, 0.8F) : 0);
}

// How much `inner` is only a part of the records of `outer`. Single words are parts of whatever holds them.
float belonging(const Measured& inner, const Measured& outer) {
  if (outer.candidate->records.size() == 2) return 0;
  if (!finer(inner.candidate->records.size(), outer)) {
    return (1 - ramp(inner.letters / (outer.letters + 1), 0.5F, 0.9F)) * outer.candidate->likeness * outer.substance;
  }
  return (1 - (*outer.features)[Feature::wraps] * inner.substance) * outer.candidate->likeness *
         std::max(outer.substance, inner.substance == 0 ? 0.8F : 0.0F);
}

}  // namespace

void measure_nesting(const reading::PageView& view, std::span<const Candidate> candidates,
                     std::span<Features> features) {
  std::vector<Measured> lists;
  lists.reserve(candidates.size());
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const auto& records = candidates[i].records;
    // Items that are each a full card of one build are no lines, however their lengths fall.
    const bool cards = candidates[i].likeness > 0.9F && std::expm1(features[i][Feature::fields]) >= 3;
    features[i][Feature::slots] = labels_cycle(view, records) ? 1 : cards ? 0 : slot_likeness(view, records);
    Measured list{.candidate = &candidates[i], .features = &features[i], .substance = substance(features[i])};
    for (const RecordSpan& record : records) list.letters += RecordSums(view, record).letters;
    lists.push_back(list);
  }
  std::vector<const Measured*> inners;
  for (const Measured& outer : lists) {
    inners.clear();
    for (const Measured& inner : lists) {
      if (lies_in(inner, outer)) inners.push_back(&inner);
    }
    (*outer.features)[Feature::wraps] = wrapping(outer, inners);
    for (const Measured* inner : inners) {
      float& part = (*inner->features)[Feature::part];
      part = std::max(part, belonging(*inner, outer));
    }
  }
}

}  // namespace refrain::ranking
