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
    features[Feature::tabular] = candidate.headed ? 1 : are_rows(candidate.records) ? 0.5F : 0;
    measure_markup(features);
    measure_text(features, static_cast<float>(count));
    return features;
  }

 private:
  // Whether the records are rows of one table, with text beyond their first cell.
  [[nodiscard]] bool are_rows(std::span<const RecordSpan> records) const {
    const NodeId middle = records[records.size() / 2].begin;
    return tree_.tag(middle) == Tag::tr && view_.texts(middle) > view_.texts(middle + 1) &&
           tree_.parent(records.front().begin) == tree_.parent(records.back().begin);
  }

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
    std::sort(pieces_.begin(), pieces_.end(),
              [](const Piece& a, const Piece& b) { return std::pair(a.hash, a.record) < std::pair(b.hash, b.record); });
  }

  // Text that most records share is the template's ("Add to basket"), and not part of their data.
  void subtract_template_text() {
    collect_pieces();
    for (std::size_t first = 0, last = 0; first < pieces_.size(); first = last) {
      std::size_t records = 1;
      for (last = first + 1; last < pieces_.size() && pieces_[last].hash == pieces_[first].hash; ++last) {
        records += pieces_[last].record != pieces_[last - 1].record;
      }
      if (records < 2 || records * 10 < sample_.size() * 7) continue;
      for (const Piece& piece : std::span(pieces_).subspan(first, last - first)) {
        RecordSums& sums = sums_[piece.record];
        sums.letters = std::max(sums.letters - static_cast<float>(piece.letters), 0.0F);
        sums.texts = std::max(sums.texts - 1, 0.0F);
      }
    }
  }

  template <typename Measure>
  [[nodiscard]] float mean(Measure of) const {
    float sum = 0;
    for (const RecordSums& sums : sums_) sum += of(sums);
    return sum / static_cast<float>(sums_.size());
  }

  void measure_text(Features& features, float count) {
    const auto letters = [](const RecordSums& sums) { return sums.letters; };
    const auto length = [](const RecordSums& sums) { return std::log1p(std::min(sums.letters, 1000.0F)); };
    const float with_template = mean(letters);
    subtract_template_text();
    const float own = mean(letters);
    // Records that all say the same have no template to take off.
    const float share = (own > 0 ? own : with_template) * count / static_cast<float>(view_.letters(0) + 1);
    const float usual_length = mean(length);

    features[Feature::log_share] = std::log(std::min(share, 1.0F) + 0.002F);
    features[Feature::record_text] = usual_length;
    features[Feature::evenness] =
        -std::min(mean([&](const auto& sums) { return std::abs(length(sums) - usual_length); }), 1.5F);
    features[Feature::fields] = mean([](const auto& sums) { return std::log1p(std::min(sums.texts, 12.0F)); });
    features[Feature::distinct] = mean([](const auto& sums) { return sums.letters > 0 ? 1.0F : 0.0F; });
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
