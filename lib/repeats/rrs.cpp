#include <refrain/repeats/rrs.hpp>

#include <algorithm>

#include "forest.hpp"
#include "notation.hpp"

namespace refrain::repeats {
namespace {

[[noreturn]] void refuse_repetition(const Repetition& repetition) {
  throw Error(Error::Kind::invalid_argument, "the repetition at " + std::to_string(repetition.begin) +
                                                 " is out of order, crosses another, or does not repeat");
}

// Appends text[begin, end) and takes from `pending` the repetitions that start in it. A unit is at most half of its
// range, so the depth is logarithmic.
void fold_range(const Symbol* text, std::size_t begin, std::size_t end, std::span<const Repetition>& pending,
                std::vector<Node>& nodes) {
  while (begin < end) {
    const auto index = static_cast<Index>(nodes.size());
    if (pending.empty() || pending.front().begin != begin) {
      nodes.push_back({text[begin++], index + 1});
      continue;
    }
    const Repetition repetition = pending.front();
    pending = pending.subspan(1);
    if (repetition.count < 2 || repetition.period == 0 || repetition.count > end || repetition.period > end ||
        repetition.end() > end ||
        !std::equal(text + begin + repetition.period, text + repetition.end(), text + begin, std::equal_to<>())) {
      refuse_repetition(repetition);
    }
    nodes.push_back({.count = static_cast<Index>(repetition.count)});
    fold_range(text, begin, begin + repetition.period, pending, nodes);
    nodes[index].end = static_cast<Index>(nodes.size());
    begin = repetition.end();
  }
}

}  // namespace

Rrs::Rrs(std::span<const Symbol> text, std::span<const Repetition> repetitions) {
  nodes_.reserve(checked_length(text.size()));  // A repetition saves at least the node that it takes.
  fold_range(text.data(), 0, text.size(), repetitions, nodes_);
  if (!repetitions.empty()) refuse_repetition(repetitions.front());
  if (nodes_.size() < nodes_.capacity() / 2) nodes_.shrink_to_fit();
}

Rrs Rrs::parse(std::string_view text) {
  struct Open {
    std::size_t node, offset;
  };
  Rrs rrs;
  std::vector<Node>& nodes = rrs.nodes_;
  std::vector<Open> open;
  Scanner in(text);
  while (!in.done()) {
    const std::size_t offset = in.offset();
    if (in.take('(')) {
      open.push_back({nodes.size(), offset});
      nodes.emplace_back();
    } else if (in.take(')')) {
      if (open.empty()) in.fail_at(offset, "this ')' closes nothing; the letter is written \\)");
      if (open.back().node + 1 == nodes.size()) in.fail_at(offset, "a repetition cannot be empty");
      nodes[open.back().node] = {.end = checked_length(nodes.size()), .count = in.count()};
      open.pop_back();
    } else {
      if (in.at("^")) in.fail("'^' must follow a ')'; the letter is written \\^");
      nodes.push_back({in.letter(), checked_length(nodes.size() + 1)});
    }
  }
  if (!open.empty()) in.fail_at(open.back().offset, "this '(' is never closed; the letter is written \\(");
  return rrs;
}

std::string Rrs::to_string() const {
  std::string out;
  std::size_t count_end = std::string::npos;
  const auto enter = [&](const Node& node) {
    if (node.is_repetition()) return out.push_back('(');
    append_letter(out, node.label, out.size() == count_end && node.label >= '0' && node.label <= '9');
  };
  walk_forest(nodes_, enter, [&](const Node& node) {
    if (!node.is_repetition()) return;
    append_count(out, node.count);
    count_end = out.size();
  });
  return out;
}

std::vector<Symbol> Rrs::expand(std::size_t limit) const {
  std::vector<Symbol> text;
  text.reserve(expanded_length(nodes_, limit));
  std::vector<std::size_t> starts;
  const auto enter = [&](const Node& node) {
    if (node.is_repetition()) return starts.push_back(text.size());
    text.push_back(node.label);
  };
  walk_forest(nodes_, enter, [&](const Node& node) {
    if (!node.is_repetition()) return;
    const std::size_t period = text.size() - starts.back();
    starts.pop_back();
    for (std::size_t left = period * (node.count - 1); left > 0; --left) text.push_back(text[text.size() - period]);
  });
  return text;
}

double Rrs::size(std::span<const double> weights, const RepeatCost& cost) const {
  return forest_size(nodes_, weights, cost);
}

}  // namespace refrain::repeats
