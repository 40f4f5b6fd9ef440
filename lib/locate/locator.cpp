#include <refrain/locate/locator.hpp>

#include "path_writer.hpp"
#include "places.hpp"
#include "selector_search.hpp"

#include <algorithm>

namespace refrain::locate {
namespace {

Elements first_elements(const html::TagTree& tree, std::span<const records::RecordSpan> list) {
  Elements firsts;
  firsts.reserve(list.size());
  for (const records::RecordSpan& record : list) {
    NodeId node = record.begin;
    while (node < record.end && tree.is_text(node)) ++node;
    if (node < record.end) firsts.push_back(node);
  }
  return distinct(std::move(firsts));
}

}  // namespace

struct Locator::State {
  State(const html::TagTree& page, const Limits& limits) : tree(page), budget(limits, "writing paths to records") {}

  // Many records deep in a page have paths that far outgrow it. A byte counts as four steps, since it is kept.
  std::string_view counted(std::string_view path) {
    budget.spend(4 * path.size());
    return path;
  }

  const html::TagTree& tree;
  WorkBudget budget;
  Places places{tree};
  PathWriter xpath{tree, places, PathWriter::Syntax::xpath};
  PathWriter css{tree, places, PathWriter::Syntax::css};
  SelectorSearch search{tree, places};
};

Locator::Locator(const html::TagTree& tree, const Limits& limits) : state_(std::make_unique<State>(tree, limits)) {}
Locator::Locator(Locator&& other) noexcept = default;
Locator& Locator::operator=(Locator&& other) noexcept = default;
Locator::~Locator() = default;

std::vector<std::string> Locator::xpaths(const records::RecordSpan& record) const {
  std::vector<std::string> paths;
  for (NodeId node = record.begin; node < record.end; node = state_->tree.end(node)) {
    paths.emplace_back(state_->counted(state_->xpath.path(node)));
  }
  return paths;
}

std::string Locator::selector(std::span<const records::RecordSpan> list) const {
  std::string out;
  const auto add = [&](std::string_view selector) {
    if (!out.empty()) out += ", ";
    out += state_->counted(selector);
  };
  std::vector<Elements> pending;
  if (Elements all = first_elements(state_->tree, list); !all.empty()) pending.push_back(std::move(all));
  while (!pending.empty()) {
    const Elements targets = std::move(pending.back());
    pending.pop_back();
    Found found = state_->search.find(targets);
    for (const std::string& selector : found.selectors) add(selector);
    std::move(found.parts.rbegin(), found.parts.rend(), std::back_inserter(pending));
    if (found.selectors.empty() && found.parts.empty()) {
      for (const NodeId target : targets) add(state_->css.path(target));
    }
  }
  return out;
}

}  // namespace refrain::locate
