#include "letters.hpp"

#include <algorithm>
#include <array>

namespace refrain::records {
namespace {

using html::Tag;
using repeats::Symbol;

constexpr std::size_t kinds_compared = 16;

// Rows of one table have about as many cells, spans aside; a row of one cell among wide ones is a caption.
bool rows_differ(const Shape& a, const Shape& b) {
  const auto [fewer, more] = std::minmax(a.cells, b.cells);
  return fewer * 2 < more || (fewer == 1 && more > 1);
}

}  // namespace

bool similar(const Shapes& shapes, ShapeId a, ShapeId b) {
  if (a == b) return true;
  if (shapes[a].tag != shapes[b].tag || rows_differ(shapes[a], shapes[b])) return false;
  const Likeness likeness = shapes.compare(a, b);
  // Generated class names can differ in every record, but a rich structure does not recur by chance.
  if (likeness.paths.likeness() > 0.85F && likeness.paths.either > 4.5F) return true;
  return likeness.whole().likeness() > 0.61F;
}

bool open_alike(const reading::PageView& view, NodeId a, NodeId b) {
  const html::TagTree& tree = view.tree();
  if (view.texts(a) < 2 || view.texts(b) < 2) return false;
  const NodeId a_end = tree.end(a);
  const NodeId b_end = tree.end(b);
  const NodeId a_root = a;
  for (int texts = 0, steps = 0; texts < 2; ++a, ++b) {
    while (a < a_end && (view.texts(a) == 0 || view.hides(a))) a = tree.end(a);
    while (b < b_end && (view.texts(b) == 0 || view.hides(b))) b = tree.end(b);
    if (a == a_end || b == b_end || tree.tag(a) != tree.tag(b) || ++steps > 20) return false;
    const auto names = view.classes(a);
    const bool same_names = std::equal(names.begin(), names.end(), view.classes(b).begin(), view.classes(b).end());
    if (a != a_root && !same_names) return false;
    texts += tree.is_text(a);
  }
  return true;
}

std::size_t LetterAssigner::assign(std::span<Item> items) {
  ++round_;
  kinds_.clear();
  recent_.clear();
  memos_.resize(shapes_->size());
  for (Item& item : items) {
    Memo& memo = memos_[item.shape];
    if (memo.round != round_) memo = {round_, letter_for(item)};
    item.letter = memo.letter;
    ++kinds_[item.letter].count;
  }
  if (exact_) return kinds_.size();

  merge_variants(items);
  for (Item& item : items) item.letter = kinds_[item.letter].merged_into;
  const auto commonest =
      std::max_element(kinds_.begin(), kinds_.end(), [](const Kind& a, const Kind& b) { return a.count < b.count; });
  if (commonest->count >= 8) split_periodic(items, commonest->merged_into);

  std::vector<Symbol>& renumbered = recent_;
  constexpr Symbol unseen = ~Symbol{0};
  renumbered.assign(kinds_.size(), unseen);
  Symbol letters = 0;
  for (Item& item : items) {
    Symbol& letter = renumbered[item.letter];
    if (letter == unseen) letter = letters++;
    item.letter = letter;
  }
  return letters;
}

Symbol LetterAssigner::letter_for(const Item& item) {
  auto match = std::find_if(recent_.begin(), recent_.end(), [&](Symbol letter) {
    return !exact_ && similar(*shapes_, kinds_[letter].shape, item.shape);
  });
  if (match == recent_.end()) {
    const auto letter = static_cast<Symbol>(kinds_.size());
    kinds_.push_back({.shape = item.shape, .example = item.begin, .merged_into = letter});
    if (recent_.size() == kinds_compared) recent_.pop_back();
    match = recent_.insert(recent_.end(), letter);
  }
  std::rotate(recent_.begin(), match, match + 1);
  return recent_.front();
}

// Records with many optional parts fall into several kinds. Each kind joins the commonest kind that it is a variant of,
// unless the two take turns, as the title row and the detail row of one record do.
void LetterAssigner::merge_variants(std::span<const Item> items) {
  std::vector<Symbol>& order = recent_;
  order.resize(kinds_.size());
  for (Symbol letter = 0; letter < order.size(); ++letter) order[letter] = letter;
  std::sort(order.begin(), order.end(),
            [&](Symbol a, Symbol b) { return std::pair(kinds_[b].count, a) < std::pair(kinds_[a].count, b); });
  for (std::size_t i = 1; i < order.size(); ++i) {
    Kind& kind = kinds_[order[i]];
    for (std::size_t j = 0; j < std::min(i, kinds_compared); ++j) {
      const Symbol target = kinds_[order[j]].merged_into;
      if (!variants(kinds_[order[j]], kind)) continue;
      if (i < kinds_compared && take_turns(items, target, order[i])) continue;
      kind.merged_into = target;
      kinds_[target].count += kind.count;
      break;
    }
  }
}

// The two or three rows of one record can be alike enough to share a letter. Then each row is much more like the one
// two or three on than like its neighbour, and the letter is split again.
void LetterAssigner::split_periodic(std::span<Item> items, Symbol letter) {
  std::array<ShapeId, 24> sample{};
  std::size_t size = 0;
  for (std::size_t i = 0; i < items.size() && size < sample.size(); ++i) {
    if (items[i].letter == letter) sample[size++] = items[i].shape;
  }
  const auto likeness = [&](ShapeId a, ShapeId b) {
    return a == b ? 1 : overlap((*shapes_)[a].paths, (*shapes_)[b].paths).likeness();
  };
  const auto likeness_at = [&](std::size_t lag) {
    float sum = 0;
    for (std::size_t i = lag; i < size; ++i) sum += likeness(sample[i - lag], sample[i]);
    return sum / static_cast<float>(size - lag);
  };
  if (shapes_->own_classes(sample[0], sample[1]).shared > 0 && (*shapes_)[sample[0]].tag != Tag::tr) return;
  const float neighbours = likeness_at(1);
  if (neighbours > 0.85F) return;
  const float periodic = std::max(likeness_at(2), likeness_at(3));
  if (1 - periodic > (1 - neighbours) * 0.4F) return;

  const auto occurrences = [&](ShapeId shape) {
    return std::count(sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(size), shape);
  };
  const ShapeId model = *std::max_element(sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(size),
                                          [&](ShapeId a, ShapeId b) { return occurrences(a) < occurrences(b); });
  const auto other = static_cast<Symbol>(kinds_.size());
  kinds_.emplace_back();
  for (Item& item : items) {
    if (item.letter == letter && likeness(model, item.shape) < (neighbours + periodic) / 2) item.letter = other;
  }
}

bool LetterAssigner::variants(const Kind& a, const Kind& b) const {
  const Shape& first = (*shapes_)[a.shape];
  const Shape& second = (*shapes_)[b.shape];
  if (first.tag != second.tag || first.tag == Tag::text || rows_differ(first, second)) return false;
  if (first.cells >= 3 && first.cells == second.cells) return true;
  if ((view_->texts(a.example) == 0) != (view_->texts(b.example) == 0)) return false;

  const Likeness likeness = shapes_->compare(a.shape, b.shape);
  const Overlap whole = likeness.whole();
  const bool unnamed = likeness.own_classes.either == 0;
  const bool namesakes = first.name == second.name && (!unnamed || first.tag == Tag::li);
  if (namesakes && whole.containment() > 0.9F && open_alike(*view_, a.example, b.example))
    return true;  // With replies.
  const bool full_items = first.tag == Tag::li && view_->texts(a.example) >= 3 && view_->texts(b.example) >= 3;
  if (likeness.own_classes.likeness() >= 0.5F || (unnamed && full_items)) return whole.likeness() > 0.15F;
  if (likeness.own_classes.containment() >= 0.5F || (unnamed && first.tag != Tag::div)) {
    return whole.likeness() > 0.3F;
  }
  return whole.smaller > 5.5F && whole.containment() > 0.7F && whole.likeness() > 0.3F;
}

bool LetterAssigner::take_turns(std::span<const Item> items, Symbol a, Symbol b) const {
  const Likeness likeness = shapes_->compare(kinds_[a].shape, kinds_[b].shape);
  if (likeness.own_classes.likeness() == 1 && likeness.classes.shared > 3.5F) return false;
  const std::uint32_t count = kinds_[b].count;
  if (count < 3 || count * 4 < kinds_[a].count * 3) return false;
  std::uint32_t turns = 0;
  Symbol last = b;
  for (const Item& item : items) {
    const Symbol letter = kinds_[item.letter].merged_into;
    if (letter != a && letter != b) continue;
    turns += letter != last;
    last = letter;
  }
  return (turns + 1) * 10 >= (count + kinds_[a].count) * 9;
}

}  // namespace refrain::records
