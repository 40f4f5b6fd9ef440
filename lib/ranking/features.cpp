#include <refrain/ranking/features.hpp>

#include <algorithm>
#include <cmath>

#include "landmarks.hpp"
#include "nesting.hpp"
#include "prose.hpp"
#include "record_sums.hpp"
#include "regions.hpp"

namespace refrain::ranking {
namespace {

using html::Tag;
using records::Candidate;
using records::RecordSpan;

constexpr std::size_t sample_size = 12;
constexpr std::size_t texts_per_record = 48;

// A piece of text in one of the sampled records.
struct Piece {
  std::uint32_t hash, record, letters;
  friend auto operator<=>(const Piece&, const Piece&) = default;
};

class Measurer {
 public:
  explicit Measurer(const reading::PageView& view)
      : view_(view), tree_(view.tree()), regions_(view), landmarks_(view) {}

  Features measure(const Candidate& candidate) {
    const std::size_t count = candidate.records.size();
    sample_.clear();
    const std::size_t taken = std::min(count, sample_size);
    for (std::size_t i = 0; i < taken; ++i) sample_.push_back(candidate.records[i * count / taken]);

    Features features;
    features[Feature::count] = std::log(static_cast<float>(std::min<std::size_t>(count, 50)));
    features[Feature::likeness] = candidate.likeness;
    features[Feature::paged] = landmarks_.pager_follows(candidate.records);
    const RecordSpan& middle = candidate.records[count / 2];
    const bool one_table =
        tree_.parent(candidate.records.front().begin) == tree_.parent(candidate.records.back().begin);
    const bool row =
        one_table && tree_.tag(middle.begin) == Tag::tr && view_.texts(middle.begin) > view_.texts(middle.begin + 1);
    features[Feature::tabular] = candidate.headed ? 1 : row ? 0.5F : 0;
    measure_markup(features);
    measure_text(features, static_cast<float>(count));
    return features;
  }

 private:
  void measure_markup(Features& features) {
    const float share = 1 / static_cast<float>(sample_.size());
    const auto tally = [&](Feature feature, bool holds) { features[feature] += holds ? share : 0; };
    sums_.clear();
    for (const RecordSpan& record : sample_) {
      const RecordSums sums = sums_.emplace_back(view_, record);
      tally(Feature::query, landmarks_.matches_query(record));
      tally(Feature::linked, sums.link);
      tally(Feature::images, sums.image);
      tally(Feature::figures, sums.digit);
      tally(Feature::controls, sums.control);
      const Region region = regions_.of(record.begin);
      tally(Feature::navigation, region.navigation);
      tally(Feature::footer, region.footer);
      tally(Feature::aside, region.aside);
      tally(Feature::named, region.named);
      tally(Feature::hidden, region.hidden);
      const Tag tag = tree_.tag(record.begin);
      tally(Feature::cells,
            tag == Tag::td || tag == Tag::th || tree_.attribute(record.begin, html::Attr::role).ends_with("cell"));
      tally(Feature::prose, is_prose(view_, record));
      tally(Feature::menu,
            sums.link_letters >= 0.8F * sums.letters && sums.letters < 25 * sums.texts + 1 && !sums.image);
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
  void measure_text(Features& features, float count) {
    float all_letters = 0;
    for (const RecordSums& sums : sums_) all_letters += sums.letters;
    collect_pieces();
    const auto sampled = static_cast<float>(sample_.size());

    for (std::size_t first = 0, last = 0; first < pieces_.size(); first = last) {
      float records = 1;
      for (last = first + 1; last < pieces_.size() && pieces_[last].hash == pieces_[first].hash; ++last) {
        records += pieces_[last].record != pieces_[last - 1].record;
      }
      if (records < 2 || records < 0.7F * sampled) continue;
      for (std::size_t i = first; i < last; ++i) {
        sums_[pieces_[i].record].letters -= static_cast<float>(pieces_[i].letters);
        sums_[pieces_[i].record].texts -= 1;
      }
    }

    float letters = 0, log_letters = 0, log_texts = 0, empty = 0;
    for (const RecordSums& sums : sums_) {
      letters += std::max(sums.letters, 0.0F) / sampled;
      log_letters += std::log1p(std::clamp(sums.letters, 0.0F, 1000.0F)) / sampled;
      log_texts += std::log1p(std::clamp(sums.texts, 0.0F, 12.0F)) / sampled;
      empty += sums.letters <= 0 ? 1 / sampled : 0;
    }
    float spread = 0;
    for (const RecordSums& sums : sums_)
      spread += std::abs(std::log1p(std::clamp(sums.letters, 0.0F, 1000.0F)) - log_letters) / sampled;
    if (letters == 0) letters = all_letters / sampled;  // Records that all say the same have no template to take off.
    const float share = std::min(1.0F, letters * count / static_cast<float>(view_.letters(0) + 1));
    features[Feature::log_share] = std::log(share + 0.002F);
    features[Feature::record_text] = log_letters;
    features[Feature::fields] = log_texts;
    features[Feature::evenness] = -std::min(spread, 1.5F);
    features[Feature::distinct] = 1 - empty;
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  Regions regions_;
  Landmarks landmarks_;
  std::vector<RecordSpan> sample_;
  std::vector<RecordSums> sums_;
  std::vector<Piece> pieces_;
};

}  // namespace

std::vector<Features> measure(const reading::PageView& view, std::span<const Candidate> candidates) {
  Measurer measurer(view);
  std::vector<Features> features;
  features.reserve(candidates.size());
  for (const Candidate& candidate : candidates) features.push_back(measurer.measure(candidate));
  measure_nesting(view, candidates, features);
  return features;
}

}  // namespace refrain::ranking
