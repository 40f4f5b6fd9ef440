// Each link that might lead on is given points for its label, its names, its place and its address. Links to one
// address pool their evidence, as "2" and "Next" do, and the best address wins if it has enough.
#include <refrain/core/ascii.hpp>
#include <refrain/paging/next.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "numbered.hpp"
#include "page_numbers.hpp"
#include "surroundings.hpp"

namespace refrain::paging {
namespace {

using html::Attr;
using html::Tag;

constexpr int enough_points = 6;
constexpr std::uint32_t longest_word_for_next = 16;  ///< In bytes.

/// The evidence for one address. Each kind counts once, however many links give it.
struct Evidence {
  int relation = 0;  ///< rel="next"
  int label = 0;
  int name = 0;
  int number = 0;
  int place = 0;
  int address = 0;

  void pool(const Evidence& other) {
    for (const auto kind : {&Evidence::relation, &Evidence::label, &Evidence::name, &Evidence::number, &Evidence::place,
                            &Evidence::address}) {
      this->*kind = std::max(this->*kind, other.*kind);
    }
  }
  [[nodiscard]] int of_link() const { return relation + label + name + number; }
  [[nodiscard]] int total() const { return of_link() + place + address; }
};

int points_for(Wording wording) {
  switch (wording) {
    case Wording::next_page: return 8;
    case Wording::next: return 6;
    case Wording::arrow: return 3;
    case Wording::more:
    case Wording::double_arrow: return 1;
    default: return 0;
  }
}

int points_for(Naming naming) { return naming == Naming::next ? 3 : naming == Naming::arrow ? 1 : 0; }
int points_for(Widget widget) { return widget == Widget::pager ? 3 : widget == Widget::other ? -enough_points : 0; }
int points_for(Step step) { return step == Step::next ? 5 : step == Step::paged ? 3 : 0; }

std::string_view without_fragment(std::string_view address) { return address.substr(0, address.find('#')); }

bool has_relation_next(const html::TagTree& tree, NodeId node) {
  bool found = false;
  ascii::for_each_word(tree.attribute(node, Attr::rel).substr(0, longest_label),
                       [&](std::string_view word) { found |= ascii::iequals(word, "next"); });
  return found;
}

class NextFinder {
 public:
  NextFinder(const reading::PageView& view, const url::Base& base, std::string_view page_url)
      : view_(view),
        tree_(view.tree()),
        base_(base),
        page_(without_fragment(url::Base(page_url.substr(0, url::Base::longest_address)).href())) {}

  /// Reads from the end of the page, which is where pagers are.
  std::string find() {
    for (NodeId node = tree_.size(); node-- > 0;) {
      if (!tree_.has(node, Attr::href)) continue;
      if (tree_.tag(node) == Tag::a && examined_ < most_examined) look_at_anchor(node);
      if (tree_.tag(node) == Tag::link && has_relation_next(tree_, node)) look_at_head_link(node);
    }
    return choose();
  }

 private:
  /// Bounds the links that get a close look, and so the work on a page that is all pagers.
  static constexpr std::size_t most_examined = 300;

  struct Candidate {
    std::string address;
    Evidence evidence;
    NodeId link;  ///< The first that was met.
  };

  /// A sidebar's pager comes last. Of equals, the lowest on the page wins: a small list of suggestions with its own
  /// pager stands above the results.
  std::string choose() {
    // "Weiter" or "Далее" under each teaser means "read on".
    const auto has_only_its_label = [](const Candidate& candidate) {
      return candidate.evidence.label == points_for(Wording::next) &&
             candidate.evidence.total() == candidate.evidence.label;
    };
    if (std::count_if(candidates_.begin(), candidates_.end(), has_only_its_label) > 2)
      std::erase_if(candidates_, has_only_its_label);
    std::erase_if(candidates_, [](const Candidate& candidate) { return candidate.evidence.total() < enough_points; });
    const auto rank = [&](const Candidate& candidate) {
      return std::pair(!is_in_sidebar(view_, candidate.link), candidate.evidence.total());
    };
    const auto best = std::max_element(candidates_.begin(), candidates_.end(),
                                       [&](const Candidate& a, const Candidate& b) { return rank(a) < rank(b); });
    return best != candidates_.end() ? best->address : std::string();
  }

  // Blogs and manuals give the next article a title: <link rel="next" title="Brewing green tea" href="...">.
  void look_at_head_link(NodeId link) {
    const Wording title = read_wording(tree_.attribute(link, Attr::title));
    if (title != Wording::elsewhere && ++heads_ <= most_examined)
      propose(link, {.relation = title == Wording::other ? 3 : 9});
  }

  void look_at_anchor(NodeId link) {
    const bool is_related = tree_.has(link, Attr::rel) && has_relation_next(tree_, link);
    const Wording wording = wording_of(view_, link);
    if (wording == Wording::elsewhere) return;
    if (wording == Wording::other && !is_related && !may_be_named_next(tree_, link)) return;

    // The text of <a rel="next"> may be "next" in a language that is not known here, or the next article's title.
    Evidence evidence{.relation = !is_related ? 0 : wording == Wording::other ? 3 : 7, .label = points_for(wording)};
    if (wording == Wording::number) {
      evidence.number = points_for_number(link);
    } else if (evidence.of_link() > 0 || may_be_icon(link)) {
      const Naming naming = naming_of(view_, link);
      if (naming == Naming::elsewhere && wording < Wording::next && !is_related) return;
      evidence.name = points_for(naming);
      if (naming == Naming::elsewhere && wording != Wording::next_page) evidence.place = -enough_points;
    }
    if (evidence.of_link() == 0) return;
    ++examined_;
    if (is_disabled(view_, link)) return;
    // <div class="pagination"><a rel="next">How to brew green tea without a thermometer</a>
    if (wording == Wording::other && view_.letters(link) > longest_word_for_next) evidence.place = -3;
    if (evidence.place == 0) evidence.place = points_for(widget_of(view_, link));
    propose(link, evidence);
  }

  /// Whether the names of a link without a telling label are worth reading. Those of a product's picture are not.
  [[nodiscard]] bool may_be_icon(NodeId link) const {
    return may_be_named_next(tree_, link) || (view_.texts(link) == 0 && tree_.end(link) - link <= 6);
  }

  /// Points if the link is the number after the current page's.
  int points_for_number(NodeId link) {
    const std::optional<Succession> succession = find_succession(view_, link);
    if (!succession) return 0;
    ++examined_;
    const NodeId before = succession->before;
    const bool follows_current = before == html::no_node || is_marked_current(view_, before) ||
                                 (!page_.empty() && without_fragment(resolve(before)) == page_);
    if (follows_current) return succession->is_in_run ? 6 : 3;
    return !page_.empty() && step_between(page_, without_fragment(resolve(link))) == Step::next ? 1 : 0;
  }

  void propose(NodeId link, Evidence evidence) {
    const std::string_view href = tree_.attribute(link, Attr::href);
    if (href.size() > url::Base::longest_address || !leads_away(href)) return;
    std::string address = resolve(link);
    const std::string_view target = without_fragment(address);
    if (target == page_) return;
    const Step step = step_between(page_, target);
    // Some archives count down to older pages, so only words are believed against the numbers.
    if (step == Step::backward && evidence.label < enough_points && evidence.relation == 0) return;
    if (step == Step::sibling && evidence.label < points_for(Wording::next_page)) return;
    evidence.address = points_for(step);
    const auto known = std::find_if(candidates_.begin(), candidates_.end(),
                                    [&](const Candidate& other) { return other.address == address; });
    if (known != candidates_.end()) {
      known->evidence.pool(evidence);
    } else {
      candidates_.push_back({std::move(address), evidence, link});
    }
  }

  [[nodiscard]] std::string resolve(NodeId link) const {
    return base_.resolve(tree_.attribute(link, Attr::href).substr(0, url::Base::longest_address));
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  const url::Base& base_;
  std::string page_;
  std::vector<Candidate> candidates_;
  std::size_t examined_ = 0;
  std::size_t heads_ = 0;
};

}  // namespace

std::string find_next(const reading::PageView& view, const url::Base& base, std::string_view page_url) {
  return NextFinder(view, base, page_url).find();
}

}  // namespace refrain::paging
