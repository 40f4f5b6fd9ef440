#include "marks.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>

#include "labels.hpp"
#include "looks.hpp"
#include "punctuation.hpp"

namespace refrain::columns {
namespace {

constexpr std::size_t sample_size = 24;
constexpr std::size_t most_marks = 8;
constexpr std::size_t npos = std::string_view::npos;

// Where `mark` next occurs. The comma of "May 4, 2025" or "Monday, 4 May" is part of a date.
std::size_t find_mark(std::string_view text, std::string_view mark) {
  std::size_t at = text.find(mark);
  while (mark == ", " && at != npos) {
    const std::size_t word = text.rfind(' ', at < 4 ? 0 : at - 4) + 1;
    const std::string_view year = text.substr(at + 2, 4);
    const bool has_year = year.size() == 4 && std::all_of(year.begin(), year.end(), ascii::is_digit);
    if (!has_year || strict_look_of(text.substr(word, at + 6 - word)) != Look::date) break;
    at = text.find(mark, at + 1);
  }
  return at;
}

// Finds marks from left to right, in what remains of each text of a sample.
class MarkFinder {
 public:
  MarkFinder(const Values& values, const Cells& texts, const Slot& slot) : slot_(slot) {
    const std::size_t step = (texts.size() + sample_size - 1) / sample_size;
    for (std::size_t i = 0; i < texts.size(); i += step) rests_.push_back(values[texts[i]]);
  }

  std::vector<std::string> run() {
    if (const std::string_view label = opening_label(); !label.empty()) take(label);
    const bool terse =
        std::all_of(rests_.begin(), rests_.end(), [](std::string_view rest) { return rest.size() < 200; });
    if (!terse || rests_.size() < 3 || slot_.in_link || slot_.in_heading || slot_.is_grid_cell)
      return std::move(marks_);
    while (marks_.size() < most_marks) {
      const std::string_view mark = next_mark();
      if (mark.empty()) break;
      take(mark);
    }
    return std::move(marks_);
  }

 private:
  template <typename Holds>
  [[nodiscard]] bool most(Holds holds) const {
    std::size_t misses = 0;
    for (const std::string_view rest : rests_) {
      if (!holds(rest) && 5 * ++misses > rests_.size()) return false;
    }
    return true;
  }

  void take(std::string_view mark) {
    marks_.emplace_back(mark);
    for (std::string_view& rest : rests_) {
      if (const std::size_t at = find_mark(rest, mark); at != npos) rest.remove_prefix(at + mark.size());
    }
  }

  // "Docket No.: 2024" has a label. So have "Filed May 4" and "by Ann", but a title that starts "Re:" has none.
  [[nodiscard]] std::string_view opening_label() const {
    const std::string_view first = rests_[rests_.size() / 2];
    const Labelled labelled = split_at_colon(first);
    std::string_view label = first.substr(0, first.size() - labelled.rest.size());
    const bool own_label = !slot_.label.empty() && !slot_.is_grid_cell && first.starts_with(slot_.label);
    const auto opens = [&](std::string_view rest) { return rest.starts_with(label) && rest.size() > label.size(); };
    if (!labelled.label.empty() && (own_label || (rests_.size() > 1 && !slot_.in_link && !slot_.in_heading))) {
      return most(opens) ? label : std::string_view();
    }
    if (rests_.size() < 2 || slot_.is_grid_cell) return {};
    for (std::size_t end = 0; end < std::min(first.size(), longest_label); ++end) {
      if (first[end] != ' ') {
        if (ascii::is_alpha(first[end]) || first[end] == '.') continue;
        break;
      }
      label = first.substr(0, end + 1);
      if (!most(opens)) break;
      if ((ascii::iequals(label, "by ") && !slot_.in_heading) || label.ends_with("No. ")) return label;
      const auto dated = [&](std::string_view rest) {
        const std::string_view after = rest.substr(std::min(label.size(), rest.size()));
        return strict_look_of(after) == Look::date ||
               strict_look_of(after.substr(0, find_mark(after, ", "))) == Look::date;
      };
      const bool is_month = look_of(std::string(label) + "1") == Look::date;
      if (is_month || (strict_look_of(first) == Look::date && label != "on ")) break;
      if (!first.substr(end).starts_with(" on ") && most(dated)) return label;
    }
    return {};
  }

  // The longest run of up to three words at `at` in the first text that all texts have too, after the same separator.
  [[nodiscard]] std::string_view with_label(std::string_view first, std::size_t at, std::size_t length) const {
    std::string_view best;
    int words = 0;
    for (std::size_t end = at + length; end < first.size() && words < 3 && !ascii::is_digit(first[end]); ++end) {
      if (first[end] != ' ') continue;
      const std::string_view mark = first.substr(at, end + 1 - at);
      if (!most([&](std::string_view rest) { return rest.find(mark) != npos; })) break;
      ++words;
      const bool figure_follows = look_of(first.substr(end + 1, find_mark(first.substr(end + 1), ", "))) == Look::date;
      if (mark.ends_with(": ") || mark.ends_with("No. ") ||
          (figure_follows && look_of(std::string(mark) + "1") != Look::date))
        return mark;
    }
    return best;
  }

  // A bar or bullet separates facts. A comma does if a label follows it, or a date is beside it.
  [[nodiscard]] std::string_view next_mark() const {
    const std::string_view first = rests_[rests_.size() / 2];
    std::string_view best;
    std::size_t best_at = npos;
    if (first.size() < 8 || first.find_first_of("|,;\xB7\xA2") == npos || strict_look_of(first) == Look::date)
      return {};
    for (const std::string_view separator : {" | ", " · ", " • ", "; ", ", "}) {
      const std::size_t at = find_mark(first, separator);
      if (at >= best_at || !most([&](std::string_view rest) { return find_mark(rest, separator) != npos; })) continue;
      std::string_view mark = with_label(first, at, separator.size());
      const auto beside_date = [&](std::string_view rest) {
        const std::size_t end = find_mark(rest, separator);
        if (end == npos || rest.size() > longest_phrase) return false;
        const std::string_view before = rest.substr(0, end);
        const bool has_figure = std::any_of(before.begin(), before.end(), ascii::is_digit);  // "07:43, 29 June"
        return strict_look_of(has_figure ? before : rest.substr(end + separator.size())) == Look::date;
      };
      const auto same_count = [&](std::string_view rest) {
        return std::count(rest.begin(), rest.end(), separator[separator.size() - 2]) ==
               std::count(first.begin(), first.end(), separator[separator.size() - 2]);
      };
      if (mark.empty() && (separator.front() == ' ' ? most(same_count) : most(beside_date))) mark = separator;
      if (mark.empty()) continue;
      best = mark;
      best_at = at;
    }
    return best;
  }

  const Slot& slot_;
  std::vector<std::string_view> rests_;
  std::vector<std::string> marks_;
};

}  // namespace

std::vector<std::string> find_marks(const Values& values, const Cells& texts, const Slot& slot) {
  return texts.empty() ? std::vector<std::string>() : MarkFinder(values, texts, slot).run();
}

std::vector<Cells> split_at_marks(const Values& values, Cells texts, std::span<const std::string> marks, bool trim) {
  std::vector<Cells> segments(marks.size() + 1);
  if (marks.empty() && !trim) {
    segments[0] = std::move(texts);
    return segments;
  }
  for (const Cell& cell : texts) {
    std::string_view rest = values[cell];
    std::size_t segment = 0;
    const auto emit = [&](std::string_view text) {
      const std::string_view value = trim_separators(ascii::trim(text));
      if (!value.empty()) segments[segment].push_back(values.narrow(cell, value));
    };
    for (std::size_t mark = 0; mark < marks.size(); ++mark) {
      const std::size_t at = find_mark(rest, marks[mark]);
      // A mark that is a label alone only counts at the start.
      if (at == npos || (mark == 0 && !starts_with_separator(marks[0]) && !only_separates(rest.substr(0, at))))
        continue;
      emit(rest.substr(0, at));
      rest.remove_prefix(at + marks[mark].size());
      segment = mark + 1;
    }
    emit(rest);
  }
  return segments;
}

Cells read_column(Values& values, const SlotTree& tree, const Layout& layout, const LayoutColumn& column) {
  Cells cells;
  for (const Source& source : column.sources) {
    Cells found = values.read(source.part, source.reading);
    for (const std::uint32_t slot : tree.moved[source.part]) fill_gaps(found, values.read(slot, source.reading));
    if (source.reading == Reading::text) {
      const LayoutPart& part = layout.parts[source.part];
      found = split_at_marks(values, std::move(found), part.marks, part.trim)[source.segment];
    }
    if (!found.empty()) fill_gaps(cells, found);
  }
  return cells;
}

}  // namespace refrain::columns
