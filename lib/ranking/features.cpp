#include <refrain/ranking/features.hpp>

#include <algorithm>
#include <cmath>

#include "landmarks.hpp"
#include "regions.hpp"

namespace refrain::ranking {
namespace {

using html::Tag;
using records::Candidate;
using records::RecordSpan;

constexpr std::size_t sample_size = 12;
constexpr std::size_t texts_per_record = 48;

// One record, by the page view's sums.
struct Sums {
  float letters = 0, link_letters = 0, texts = 0;
  bool link = false, heading = false, image = false, digit = false, control = false;
};

Sums sum_record(const reading::PageView& view, const RecordSpan& record) {
  Sums sums;
  const auto add = [&](NodeId begin, NodeId end, float sign) {
    for (const NodeId node : view.tree().siblings(begin, end)) {
      if (view.hides(node)) continue;
      sums.letters += sign * static_cast<float>(view.letters(node));
      sums.link_letters += sign * static_cast<float>(view.link_letters(node));
      sums.texts += sign * static_cast<float>(view.texts(node));
      sums.link |= view.has_link(node);
      sums.heading |= view.has_heading(node);
      sums.image |= view.has_image(node);
      sums.digit |= view.has_digit(node);
      sums.control |= view.has_control(node);
    }
  };
  add(record.begin, record.end, 1);
  add(record.replies_begin, record.replies_end, -1);
  sums.letters = std::max(sums.letters, 0.0F);
  sums.texts = std::max(sums.texts, 0.0F);
  return sums;
}

// A piece of text in one of the sampled records.
struct Piece {
  std::uint32_t hash, record, letters;
  friend auto operator<=>(const Piece&, const Piece&) = default;
};

class Measurer {
 public:
  explicit Measurer(const reading::PageView& view)
      : view_(view), tree_(view.tree()), regions_(view), landmarks_(view) {}

  Features measure(const Candidate& candidate, float& letters) {
    const std::size_t count = candidate.records.size();
    sample_.clear();
    const std::size_t taken = std::min(count, sample_size);
    for (std::size_t i = 0; i < taken; ++i) sample_.push_back(candidate.records[i * count / taken]);

    Features features;
    features[Feature::count] = std::log(static_cast<float>(std::min<std::size_t>(count, 50)));
    features[Feature::pair] = count == 2;
    features[Feature::likeness] = candidate.likeness;
    features[Feature::late] = static_cast<float>(candidate.records.front().begin) / static_cast<float>(tree_.size());
    features[Feature::paged] = landmarks_.pager_follows(candidate.records);
    features[Feature::titled] = landmarks_.title_precedes(candidate.records);
    measure_markup(features);
    letters = measure_text(features, static_cast<float>(count));
    return features;
  }

 private:
  void measure_markup(Features& features) {
    const float share = 1 / static_cast<float>(sample_.size());
    const auto tally = [&](Feature feature, bool holds) { features[feature] += holds ? share : 0; };
    sums_.clear();
    for (const RecordSpan& record : sample_) {
      const Sums sums = sums_.emplace_back(sum_record(view_, record));
      tally(Feature::query, landmarks_.matches_query(record));
      tally(Feature::linked, sums.link);
      tally(Feature::headings, sums.heading);
      tally(Feature::images, sums.image);
      tally(Feature::figures, sums.digit);
      tally(Feature::controls, sums.control);
      const Region region = regions_.of(record.begin);
      tally(Feature::navigation, region.navigation);
      tally(Feature::footer, region.footer);
      tally(Feature::aside, region.aside);
      tally(Feature::content, region.content);
      tally(Feature::named, region.named);
      tally(Feature::hidden, region.hidden);
      const Tag tag = tree_.tag(record.begin);
      const bool composite = tree_.end(record.begin) != record.end;
      const bool starts_with_text = tag == Tag::text || (tag == Tag::p && tree_.is_text(record.begin + 1));
      tally(Feature::rows, tag == Tag::tr && !composite && tree_.end(record.begin + 1) < record.end);
      tally(Feature::cells, tag == Tag::td || tag == Tag::th);
      tally(Feature::list_items, tag == Tag::li);
      tally(Feature::prose, starts_with_text && sums.link_letters < 0.15F * sums.letters);
      tally(Feature::composite, composite);
      tally(Feature::menu,
            sums.link_letters >= 0.8F * sums.letters && sums.letters < 25 * sums.texts + 1 && !sums.image);
      if (sums.letters > 0) features[Feature::link_text] += share * std::min(1.0F, sums.link_letters / sums.letters);
    }
  }

  void collect_pieces() {
    pieces_.clear();
    for (std::uint32_t i = 0; i < sample_.size(); ++i) {
      const RecordSpan& record = sample_[i];
      const std::size_t most = pieces_.size() + texts_per_record;
      for (NodeId node = record.begin; node < record.end && pieces_.size() < most;) {
        const bool counts = view_.texts(node) > 0 && !view_.hides(node) && !record.in_replies(node);
        const bool leaf = !counts || view_.texts(node) == 1;
        if (counts && leaf) pieces_.push_back({view_.text_hash(node), i, view_.letters(node)});
        node = leaf ? tree_.end(node) : node + 1;
      }
    }
    std::sort(pieces_.begin(), pieces_.end());
  }

  // Text that most records share is the template's ("Add to basket"): a sign of a list, but not part of its data.
  float measure_text(Features& features, float count) {
    collect_pieces();
    const auto sampled = static_cast<float>(sample_.size());
    float all_letters = 0;
    for (const Sums& sums : sums_) all_letters += sums.letters;
    float labels = 0;
    for (std::size_t first = 0, last = 0; first < pieces_.size(); first = last) {
      float records = 1;
      for (last = first + 1; last < pieces_.size() && pieces_[last].hash == pieces_[first].hash; ++last) {
        records += pieces_[last].record != pieces_[last - 1].record;
      }
      if (records < 2 || records < 0.7F * sampled) continue;
      ++labels;
      for (std::size_t i = first; i < last; ++i) {
        sums_[pieces_[i].record].letters -= static_cast<float>(pieces_[i].letters);
        sums_[pieces_[i].record].texts -= 1;
      }
    }

    float letters = 0, log_letters = 0, log_texts = 0, empty = 0;
    for (const Sums& sums : sums_) {
      letters += std::max(sums.letters, 0.0F) / sampled;
      log_letters += std::log1p(std::clamp(sums.letters, 0.0F, 1000.0F)) / sampled;
      log_texts += std::log1p(std::clamp(sums.texts, 0.0F, 12.0F)) / sampled;
      empty += sums.letters <= 0 ? 1 / sampled : 0;
    }
    float spread = 0;
    for (const Sums& sums : sums_)
      spread += std::abs(std::log1p(std::clamp(sums.letters, 0.0F, 1000.0F)) - log_letters) / sampled;
    const float share = std::min(1.0F, letters * count / static_cast<float>(view_.letters(0) + 1));
    features[Feature::page_share] = share;
    features[Feature::log_share] = std::log(share + 0.002F);
    features[Feature::record_text] = log_letters;
    features[Feature::fields] = log_texts;
    features[Feature::evenness] = -std::min(spread, 1.5F);
    features[Feature::labels] = std::min(labels, 3.0F) / 3;
    features[Feature::distinct] = 1 - empty;
    return all_letters / sampled * count;
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  Regions regions_;
  Landmarks landmarks_;
  std::vector<RecordSpan> sample_;
  std::vector<Sums> sums_;
  std::vector<Piece> pieces_;
};

const RecordSpan* record_around(const Candidate& outer, const RecordSpan& inner) {
  const auto after = std::upper_bound(outer.records.begin(), outer.records.end(), inner.begin,
                                      [](NodeId node, const RecordSpan& record) { return node < record.begin; });
  return after != outer.records.begin() && inner.end <= after[-1].end ? &after[-1] : nullptr;
}

// How much a list looks like one of records rather than of one record's parts, from 0 to 1.
float substance(const Features& features) {
  return std::clamp((std::expm1(features[Feature::fields]) + features[Feature::images] - 1) / 2, 0.0F, 1.0F);
}

// Where one candidate lies in the records of another, either the outer is only layout (the rows of a grid), or the
// inner is only a part of each record (its tags, its paragraphs).
void relate(std::span<const Candidate> candidates, std::span<const float> letters, std::span<Features> features) {
  for (std::size_t outer = 0; outer < candidates.size(); ++outer) {
    const auto& around = candidates[outer].records;
    for (std::size_t inner = 0; inner < candidates.size(); ++inner) {
      const auto& within = candidates[inner].records;
      if (inner == outer || within.front().begin < around.front().begin || within.back().begin >= around.back().end)
        continue;
      const RecordSpan* first = record_around(candidates[outer], within.front());
      const RecordSpan* last = record_around(candidates[outer], within.back());
      if (first == nullptr || last == nullptr) continue;
      const float covered = std::min(1.0F, letters[inner] / (letters[outer] + 1));
      if (within.size() * 2 >= around.size() * 3) {
        const float wraps = covered * covered * substance(features[inner]) * candidates[inner].likeness;
        features[outer][Feature::wraps] = std::max(features[outer][Feature::wraps], wraps);
      }
      if (around.size() > 2) {
        const float part = (1 - covered * covered) * candidates[outer].likeness * substance(features[outer]);
        features[inner][Feature::part] = std::max(features[inner][Feature::part], part);
      }
    }
  }
}

}  // namespace

std::vector<Features> measure(const reading::PageView& view, std::span<const Candidate> candidates) {
  Measurer measurer(view);
  std::vector<Features> features;
  std::vector<float> letters(candidates.size());
  for (std::size_t i = 0; i < candidates.size(); ++i) features.push_back(measurer.measure(candidates[i], letters[i]));
  relate(candidates, letters, features);
  return features;
}

}  // namespace refrain::ranking
