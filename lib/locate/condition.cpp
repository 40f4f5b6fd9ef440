#include "condition.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <array>

namespace refrain::locate {
namespace {

using namespace std::string_view_literals;

// First words of names that scripts toggle or that style libraries generate.
constexpr std::array fleeting_words = {"active"sv, "css"sv, "current"sv, "even"sv,     "first"sv, "has"sv,
                                       "is"sv,     "jsx"sv, "last"sv,    "loaded"sv,   "ng"sv,    "odd"sv,
                                       "open"sv,   "sc"sv,  "show"sv,    "selected"sv, "svelte"sv};
// First words of grid and utility classes. Those of one or two letters (`mt-2`, `d-flex`) need no entry.
constexpr std::array layout_words = {
    "absolute"sv, "align"sv, "block"sv, "border"sv,   "center"sv,   "clear"sv,   "clearfix"sv, "col"sv,    "flex"sv,
    "float"sv,    "font"sv,  "gap"sv,   "hidden"sv,   "inline"sv,   "items"sv,   "justify"sv,  "left"sv,   "max"sv,
    "min"sv,      "pull"sv,  "right"sv, "overflow"sv, "relative"sv, "rounded"sv, "row"sv,      "shadow"sv, "text"sv};

// Whether a run of letters and digits is no word: `x9fq2`, `bQWCJo`, `fhZbmx`, but not `col3` or `searchResults`.
bool is_scrambled(std::string_view part) {
  std::size_t jumps = 0;
  for (std::size_t i = 1; i < part.size(); ++i) {
    if (ascii::is_digit(part[i - 1]) && ascii::is_alpha(part[i])) jumps += 2;
    if (ascii::is_upper(part[i])) ++jumps;
  }
  const bool one_case = std::none_of(part.begin(), part.end(), ascii::is_lower) ||
                        std::none_of(part.begin(), part.end(), ascii::is_upper);
  if (one_case && std::none_of(part.begin(), part.end(), ascii::is_digit)) return false;
  return part.size() >= 4 && (jumps * 4 > part.size() || part.find_first_of("aeiouyAEIOUY") == std::string_view::npos);
}

// A serial number or a hash, anywhere in the name.
bool looks_generated(std::string_view name) {
  if (name.size() > 48 || std::count_if(name.begin(), name.end(), ascii::is_digit) >= 3) return true;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const std::size_t begin = at;
    while (at < name.size() && ascii::is_alnum(name[at])) ++at;
    if (is_scrambled(name.substr(begin, at - begin))) return true;
  }
  return false;
}

bool same_name(std::string_view a, std::string_view b, bool any_case) {
  return a == b || (any_case && ascii::iequals(a, b));
}

bool has_class(std::string_view classes, std::string_view name, bool any_case) {
  if (classes.size() <= name.size()) return same_name(classes, name, any_case);
  for (std::size_t at = 0; at + name.size() <= classes.size(); ++at) {
    const std::size_t end = at + name.size();
    // Nearly every place is ruled out by its first and last letters, of which only the bit for case may differ.
    if ((((classes[at] ^ name.front()) | (classes[end - 1] ^ name.back())) & ~0x20) != 0) continue;
    const bool whole =
        (at == 0 || ascii::is_space(classes[at - 1])) && (end == classes.size() || ascii::is_space(classes[end]));
    if (whole && same_name(classes.substr(at, name.size()), name, any_case)) return true;
  }
  return false;
}

// The tree has no white space, and no contents for some elements. With `if_unsure`, such an element counts as empty.
bool is_empty(const html::TagTree& tree, NodeId element, bool if_unsure) {
  if (tree.end(element) > element + 1) return false;
  const html::Tag tag = tree.tag(element);
  const bool unsure =
      tree.space_at_end(element) || tag == html::Tag::script || tag == html::Tag::style || tag == html::Tag::template_;
  return !unsure || if_unsure;
}

// `lenient` settles whatever is in doubt in favour of a match.
bool matches(const html::TagTree& tree, NodeId element, const Condition& condition, bool lenient) {
  switch (condition.kind) {
    case Condition::Kind::tag: return tree.name(element) == condition.name;
    case Condition::Kind::class_name:
      return has_class(tree.attribute(element, html::Attr::class_), condition.name, lenient);
    case Condition::Kind::id: return same_name(tree.attribute(element, html::Attr::id), condition.name, lenient);
    case Condition::Kind::empty: return is_empty(tree, element, lenient);
    case Condition::Kind::attribute: break;
  }
  const std::vector<html::Attribute> all = tree.attributes(element);
  return std::any_of(all.begin(), all.end(), [&](const html::Attribute& one) { return one.name == condition.name; });
}

// "Serialize an identifier" of the CSS Object Model.
void append_identifier(std::string_view name, std::string& out) {
  constexpr std::string_view hex = "0123456789abcdef";
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char c = name[i];
    const auto byte = static_cast<unsigned char>(c);
    const bool leading = i == 0 || (i == 1 && name[0] == '-');
    if (byte < 0x20 || byte == 0x7f || (leading && ascii::is_digit(c))) {
      out += {'\\', hex[byte / 16], hex[byte % 16], ' '};
      continue;
    }
    if (name == "-" || !(byte >= 0x80 || ascii::is_alnum(c) || c == '-' || c == '_')) out += '\\';
    out += c;
  }
}

}  // namespace

Stability stability(std::string_view name) {
  const std::string_view word = name.substr(0, name.find('-'));
  const auto among = [&](const auto& words) { return std::find(words.begin(), words.end(), word) != words.end(); };
  if (looks_generated(name) || among(fleeting_words)) return Stability::fleeting;
  const bool wordy = std::all_of(name.begin(), name.end(), [](char c) {
    return ascii::is_alpha(c) || c == '-' || c == '_' || static_cast<unsigned char>(c) >= 0x80;
  });
  // A short prefix is a utility's in `mx-auto`, but a name space in `s-result-item`.
  const bool terse = word.size() <= 2 && name.size() <= 8;
  return wordy && !terse && !among(layout_words) ? Stability::stable : Stability::layout;
}

// Browsers differ on whether `lineargradient` matches SVG's linearGradient. Of the names with capitals, only those of
// filters (feTile) are under seven letters.
bool css_can_name(const html::TagTree& tree, NodeId element) {
  return !tree.is_foreign(element) || (tree.name(element).size() < 7 && !tree.name(element).starts_with("fe"));
}

bool Condition::surely_holds(const html::TagTree& tree, NodeId element) const {
  return matches(tree, element, *this, negated) != negated;
}

bool Condition::may_hold(const html::TagTree& tree, NodeId element) const {
  return matches(tree, element, *this, !negated) != negated;
}

std::string Condition::css() const {
  std::string out = negated ? ":not(" : "";
  if (kind == Kind::class_name) out += '.';
  if (kind == Kind::empty) out += ':';
  if (kind == Kind::id) out += '#';
  if (kind == Kind::attribute) out += '[';
  append_identifier(name, out);
  if (kind == Kind::attribute) out += ']';
  if (negated) out += ')';
  return out;
}

std::vector<Condition> class_conditions(const html::TagTree& tree, NodeId element, std::size_t most) {
  std::array<std::vector<Condition>, 3> by_stability;
  ascii::for_each_word(tree.attribute(element, html::Attr::class_), [&](std::string_view name) {
    auto& peers = by_stability[static_cast<std::size_t>(stability(name))];
    if (peers.size() < most) peers.push_back({Condition::Kind::class_name, name});
  });
  auto& [fleeting, layout, best] = by_stability;
  best.insert(best.end(), layout.begin(), layout.end());
  best.insert(best.end(), fleeting.begin(), fleeting.end());
  best.resize(std::min(best.size(), most));
  return std::move(best);
}

}  // namespace refrain::locate
