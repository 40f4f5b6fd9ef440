#include "cutting.hpp"

#include <algorithm>
#include <utility>

namespace refrain::records {
namespace {

using html::Tag;
using repeats::Symbol;

// Each way of cutting is a pass over the items; bounding them keeps the time linear.
constexpr std::size_t most_passes = 32;

}  // namespace

void Cutter::begin(std::span<const Item> items, std::size_t letters) {
  items_ = items;
  letters_.assign(letters, {});
  passes_left_ = most_passes;
  gaps_tried_ = false;
  for (std::uint32_t i = 0; i < items.size(); ++i) {
    Letter& letter = letters_[items[i].letter];
    if (letter.count++ == 0) letter.first = i;
    letter.runs += i == 0 || items[i - 1].letter != items[i].letter;
    letter.gaps += static_cast<std::uint32_t>(items[i].gap_before);
  }
}

void Cutter::cut(const Unit& unit) {
  if (passes_left_ == 0) return;
  if (!std::exchange(gaps_tried_, true)) cut_at_gaps();
  if (unit.letters.size() == 1) return gather(unit.letters.front());

  for (const Symbol letter : unit.letters) letters_[letter].in_unit = true;
  const Symbol head = choose_head(unit);
  if (unit.contiguous && unit.copies >= 3 && std::count(unit.letters.begin(), unit.letters.end(), head) > 1) {
    cut_by_period(unit);
    // If separators stand between the copies, the head's other places in the unit do not start records.
    const std::size_t second_copy = unit.first_item + unit.letters.size();
    if (items_[second_copy].gap_before != Gap::none) letters_[head].used_as_head = true;
  }
  if (!std::exchange(letters_[head].used_as_head, true)) cut_at_head(head);
  for (const Symbol letter : unit.letters) letters_[letter].in_unit = false;
}

void Cutter::add_record(Group& group, std::size_t first, std::size_t last) const {
  const RecordSpan span{.begin = items_[first].begin, .end = items_[last].end};
  for (const NodeId node : view_->tree().siblings(span.begin, span.end)) group.letters += view_->letters(node);
  group.parent = view_->tree().parent(span.begin);
  group.records.push_back(span);
  group.heads.push_back(items_[first].shape);
  group.composite = group.composite || last > first;
}

void Cutter::gather(Symbol letter) {
  if (std::exchange(letters_[letter].gathered, true) || passes_left_ == 0) return;
  --passes_left_;
  Group group;
  group.records.reserve(letters_[letter].count);
  group.heads.reserve(letters_[letter].count);
  for (std::size_t i = letters_[letter].first; i < items_.size(); ++i) {
    if (items_[i].letter == letter) add_record(group, i, i);
  }
  groups_->push_back(std::move(group));
}

// A unit is only known up to rotation. A record starts with the part that every record has, that separators stand
// before, that is a heading, or failing those the one that comes first.
Symbol Cutter::choose_head(const Unit& unit) const {
  std::size_t earliest = unit.first_item;
  while (earliest > 0 && letters_[items_[earliest - 1].letter].in_unit) --earliest;
  std::size_t latest = unit.first_item;
  while (latest + 1 < items_.size() && letters_[items_[latest + 1].letter].in_unit) ++latest;
  // In "babab" the first letter may as well be left over from something else.
  const double for_coming_first = items_[earliest].letter == items_[latest].letter ? 0.3 : 1.2;
  std::uint32_t most_runs = 1;
  for (const Symbol letter : unit.letters) most_runs = std::max(most_runs, letters_[letter].runs);

  const auto merit = [&](Symbol symbol) {
    const Letter& letter = letters_[symbol];
    const NodeId example = items_[letter.first].begin;
    const bool titles = view_->has_heading(example) || view_->tree().tag(example) == Tag::dt;
    return (letter.runs * 10 >= most_runs * 8 ? 4.0 : 0.0) + 2.0 * letter.gaps / letter.count +
           (items_[earliest].letter == symbol ? for_coming_first : 0.0) + (titles ? 0.6 : 0.0) +
           (view_->has_link(example) ? 0.4 : 0.0);
  };
  return *std::max_element(unit.letters.begin(), unit.letters.end(),
                           [&](Symbol a, Symbol b) { return merit(a) < merit(b); });
}

void Cutter::cut_at_head(Symbol head) {
  std::vector<std::size_t> starts;
  for (std::size_t i = letters_[head].first; i < items_.size(); ++i) {
    if (items_[i].letter == head) starts.push_back(i);
  }
  add_segments(starts, items_.size());
}

// No letter marks the start where a record is, say, a line with a link, a line of text and another line with a link.
void Cutter::cut_by_period(const Unit& unit) {
  const std::size_t period = unit.letters.size();
  std::vector<std::size_t> starts;
  for (std::size_t copy = 0; copy < unit.copies; ++copy) starts.push_back(unit.first_item + copy * period);
  add_segments(starts, unit.first_item + unit.copies * period);
}

// Where rules or empty lines part the items into blocks, the blocks may be the records.
void Cutter::cut_at_gaps() {
  for (const Gap least : {Gap::rule, Gap::space}) {
    const auto opens = [&](const Item& item) { return item.gap_before >= least; };
    const auto blocks = static_cast<std::size_t>(std::count_if(items_.begin() + 1, items_.end(), opens)) + 1;
    if (blocks < 3 || items_.size() * 2 < blocks * 3) continue;

    // Blocks before and after the list start with other letters than its records do.
    std::vector<std::uint32_t> openings(letters_.size());
    for (const Item& item : items_) openings[item.letter] += opens(item);
    const auto head = static_cast<Symbol>(std::max_element(openings.begin(), openings.end()) - openings.begin());
    if (openings[head] < 2) continue;
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (items_[i].letter == head && (opens(items_[i]) || starts.empty())) starts.push_back(i);
    }
    const auto end = std::find_if(items_.begin() + static_cast<std::ptrdiff_t>(starts.back()) + 1, items_.end(), opens);
    add_segments(starts, static_cast<std::size_t>(end - items_.begin()));
  }
}

// A record runs from its start to the next one's, less what follows it that records seldom have: an advert, a pager.
void Cutter::add_segments(std::span<const std::size_t> starts, std::size_t end) {
  if (starts.size() < 2 || passes_left_ == 0) return;
  --passes_left_;
  const auto stop_of = [&](std::size_t record) { return record + 1 < starts.size() ? starts[record + 1] : end; };

  std::vector<std::uint32_t> uses(letters_.size());
  std::size_t longest = 0;
  for (std::size_t i = starts.front(); i < starts.back(); ++i) ++uses[items_[i].letter];
  for (std::size_t record = 0; record + 1 < starts.size(); ++record) {
    longest = std::max(longest, starts[record + 1] - starts[record]);
  }
  const auto usual = [&](std::size_t item) {
    const Symbol letter = items_[item].letter;
    return letters_[letter].in_unit || (letters_[letter].count > 1 && uses[letter] * 6 >= starts.size());
  };

  Group group;
  std::size_t several = 0;
  for (std::size_t record = 0; record < starts.size(); ++record) {
    const std::size_t first = starts[record];
    const std::size_t stop = std::min(stop_of(record), first + longest + 2);
    std::size_t last = first;
    const std::size_t patience = record + 1 < starts.size() ? 3 : 1;
    for (std::size_t i = first + 1; i < stop && i <= last + patience; ++i) {
      if (usual(i)) last = i;
    }
    add_record(group, first, last);
    several += last > first;
  }
  if (several * 3 >= starts.size()) groups_->push_back(std::move(group));
}

}  // namespace refrain::records
