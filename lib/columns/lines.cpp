#include "lines.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/hash.hpp>

#include <algorithm>

#include "looks.hpp"
#include "punctuation.hpp"

namespace refrain::columns {
namespace {

constexpr std::size_t lines_to_judge = 200;

// How an element meets the node on one side of it.
enum class Joint : std::uint8_t {
  apart,  ///< There is none, or it is an element, or a label or separator comes between.
  space,  ///< Free words run on: "the <b>big</b>".
  word,   ///< It is in the middle of a word: "<b>K</b>ettle".
};

// What the lines of one slot have in common.
struct LineCensus {
  std::size_t lines = 0;
  std::size_t with_phrases = 0;  ///< Lines that have text in an element that is not emphasis.
  std::size_t with_classes = 0;  ///< The same, where the element has a class.
  std::size_t sentences = 0;     ///< Lines where such an element has free words on both sides.
  std::size_t split_words = 0;   ///< Lines where it is in the middle of a word.
  std::size_t opened = 0;        ///< Lines that start with one.
  std::size_t closed = 0;        ///< Lines that end with one.
  std::size_t emphases = 0;
  std::size_t emphases_in_text = 0;
  std::size_t free_letters = 0;
  std::size_t commonest_shape = 0;
};

class LineReader {
 public:
  LineReader(Listing& listing, std::span<const Piece> lines, bool in_title, Tally& tally)
      : listing_(listing),
        view_(listing.view),
        tree_(listing.tree),
        lines_(lines),
        in_title_(in_title),
        tally_(tally) {}

  LineCensus take_census() {
    tally_.clear();
    for (std::uint32_t i = 0; i < lines_.size(); ++i) {
      for (const NodeId node : tree_.siblings(lines_[i].begin, lines_[i].end)) {
        if (tree_.is_text(node) && view_.letters(node) <= longest_label) tally_.add(view_.text_hash(node), i);
      }
    }
    for (std::uint32_t i = 0; i < lines_.size(); ++i) {
      const std::uint64_t shape = read(lines_[i]);
      if (shape == 0) continue;
      ++census_.lines;
      census_.commonest_shape = std::max<std::size_t>(census_.commonest_shape, tally_[tally_.add(shape, i)].total);
    }
    return census_;
  }

 private:
  // Words that differ from record to record, unlike a label or the "by" of a byline.
  [[nodiscard]] bool is_free(NodeId node) const {
    if (node == no_node || !is_bare_text(listing_, node)) return false;
    const std::size_t holders = view_.letters(node) <= longest_label ? tally_.groups(view_.text_hash(node)) : 1;
    return holders < 2 || 2 * holders < lines_.size();
  }

  [[nodiscard]] std::string_view last_text(NodeId node) const { return tree_.text(tree_.end(node) - 1); }

  [[nodiscard]] Joint joint_before(NodeId before, NodeId element) const {
    if (before == no_node || !tree_.is_text(before)) return Joint::apart;
    const std::string_view text = tree_.text(before);
    const char last = text.back();
    if (last == '@' || last == '#' || last == '$') return Joint::word;
    if (!is_free(before) || ends_with_separator(text))
      return in_title_ && is_free(before) && (last == '/' || last == '-' || last == '(') ? Joint::space : Joint::apart;
    const std::string_view inner = tree_.text(std::min(element + 1, tree_.end(element) - 1));
    return ascii::is_alpha(last) && !inner.empty() && ascii::is_lower(inner.front()) ? Joint::word : Joint::space;
  }

  [[nodiscard]] Joint joint_after(NodeId element, NodeId after) const {
    if (!is_free(after)) return Joint::apart;
    const std::string_view text = tree_.text(after);
    const std::string_view inner = last_text(element);
    if (starts_with_separator(text) || ends_with_separator(inner)) return Joint::apart;
    return ascii::is_lower(text.front()) && !inner.empty() && ascii::is_alpha(inner.back()) ? Joint::word
                                                                                            : Joint::space;
  }

  // Counts one line, and returns a hash of the order of its text and elements; 0 if it has no text.
  std::uint64_t read(const Piece& line) {
    std::uint64_t shape = 0;
    bool phrases = false, classes = false, sentence = false, split_word = false, last_is_phrase = false;
    NodeId before = no_node;
    for (NodeId node = next_text(line.begin, line); node != no_node;) {
      const NodeId after = next_text(tree_.end(node), line);
      if (tree_.is_text(node)) {
        if (is_free(node)) census_.free_letters += view_.letters(node);
        if (view_.texts(node) > 0) {
          shape = mix(shape, text_key);
          last_is_phrase = false;
        }
      } else {
        const Joint left = joint_before(before, node);
        const Joint right = joint_after(node, after);
        last_is_phrase = !is_emphasis(listing_, node);
        if (last_is_phrase) {
          census_.opened += shape == 0;
          phrases = true;
          classes = classes || !view_.classes(node).empty();
          sentence = sentence || ((left != Joint::apart || right != Joint::apart) && is_free(before) && is_free(after));
          split_word = split_word || left == Joint::word || right == Joint::word;
        } else {
          ++census_.emphases;
          census_.emphases_in_text += left != Joint::apart || right != Joint::apart;
        }
        shape = mix(shape, static_cast<std::uint64_t>(tree_.tag(node)) + 2);
      }
      before = node;
      node = after;
    }
    census_.with_phrases += phrases;
    census_.with_classes += classes;
    census_.sentences += sentence;
    census_.split_words += split_word;
    census_.closed += last_is_phrase;
    return shape;
  }

  [[nodiscard]] NodeId next_text(NodeId node, const Piece& line) const {
    while (node < line.end && (view_.letters(node) == 0 || listing_.skips(node, line.record))) node = tree_.end(node);
    return node < line.end ? node : no_node;
  }

  Listing& listing_;
  const reading::PageView& view_;
  const html::TagTree& tree_;
  std::span<const Piece> lines_;
  bool in_title_;
  Tally& tally_;
  LineCensus census_;
};

// Whether the links and spans are words of a text rather than facts of their own.
bool is_running_text(const LineCensus& census, bool in_title) {
  const auto most = [&](std::size_t count) { return 5 * count >= 4 * census.lines; };
  if (2 * census.split_words > census.with_phrases) return true;
  if (census.free_letters == 0) return false;
  const bool anchored = most(census.opened) || most(census.closed);
  const bool long_text = census.free_letters > 60 * census.lines;
  // "see <a>this</a> too", unless all lines have that very shape: "4 May <a>Report</a> (30 KB)".
  if (5 * census.sentences >= census.with_phrases && !most(census.commonest_shape) && !anchored) return true;
  if (most(census.sentences) && (long_text || in_title) && !anchored) return true;
  // Now and then a link without a class, at either end: "<a>@ann</a> thanks".
  return !anchored && (long_text || census.with_classes == 0) && 3 * census.with_phrases < 2 * census.lines;
}

// A number and its unit: "4.2 km", "65°C", "83%".
bool is_measure(std::string_view text) {
  const std::size_t unit = text.find_first_not_of("0123456789.,+-");
  if (unit == 0 || unit == std::string_view::npos || text.size() - unit > 5) return false;
  const std::string_view rest = ascii::trim(text.substr(unit));
  return rest.size() <= 4 && !starts_with_separator(rest) && std::none_of(rest.begin(), rest.end(), ascii::is_digit) &&
         std::count_if(rest.begin(), rest.end(), ascii::is_alpha) <= 3;
}

// "$5" beside "12" reads as "$512", but it is a price and a count. Cents are the exception.
bool has_whole_price(Listing& listing, const Piece& piece) {
  const html::TagTree& tree = listing.tree;
  const NodeId first = listing.first_words(piece);
  if (first == no_node || strict_look_of(tree.text(first)) != Look::price) return false;
  const NodeId second = listing.first_words({first + 1, piece.end, piece.record});
  if (second == no_node) return false;
  const bool has_cents = tree.text(first).find_first_of(".,") + 1 < trim_blanks(tree.text(first)).size() &&
                         tree.text(first).find('.') != std::string_view::npos;
  return has_cents || trim_separators(trim_blanks(tree.text(second))).size() > 3;
}

// A price with a link beside it, as "$14.28 <a>3 offers</a>" has, is two facts.
bool is_partly_linked(const Listing& listing, const Piece& piece) {
  const std::uint32_t linked = listing.view.link_letters(piece.begin);
  return listing.is_element(piece) && linked > 3 && linked < listing.view.letters(piece.begin);
}

}  // namespace

bool read_as_one(Listing& listing, std::span<const Piece> pieces) {
  constexpr int enough = 4;
  int ones = 0;
  int others = 0;
  for (const Piece& piece : pieces) {
    const Amount amount = listing.amount(piece);
    if (amount.letters > longest_figure) return false;
    const NodeId first = listing.first_words(piece);
    if (first == no_node || listing.view.letters(first) == amount.letters) continue;
    const std::string_view text = listing.peek(piece);
    const Look look = strict_look_of(text);
    if (look == Look::price && ones == 0 &&
        std::any_of(pieces.begin(), pieces.end(), [&](const Piece& p) { return is_partly_linked(listing, p); }))
      return false;
    ++(look == Look::date || is_measure(text) || (look == Look::price && !has_whole_price(listing, piece)) ? ones
                                                                                                           : others);
    if (ones == enough || others > ones) break;
  }
  return ones > others;
}

Cut cut_for_lines(Listing& listing, std::span<const Piece> lines, bool in_title, Tally& tally) {
  const LineCensus census =
      LineReader(listing, lines.first(std::min(lines.size(), lines_to_judge)), in_title, tally).take_census();
  if (census.with_phrases > 0 && is_running_text(census, in_title)) return Cut::whole;
  // Emphasis sets a fact apart only if it does so all the time: "<b>Smith,</b> 28 I&N 784", "<b>Author:</b> Ann".
  const bool regular = 3 * census.emphases >= 2 * census.lines && 10 * census.emphases_in_text <= census.emphases;
  const bool sets_apart = regular && (!in_title || 10 * census.commonest_shape >= 9 * census.lines);
  if (census.emphases > 0 && sets_apart) return Cut::nodes;
  return census.with_phrases > 0 || census.free_letters + census.emphases == 0 ? Cut::phrases : Cut::whole;
}

}  // namespace refrain::columns
