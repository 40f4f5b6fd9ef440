#include "gumbo_adapter.hpp"

#include <gumbo.h>

#include <array>
#include <bit>
#include <csetjmp>
#include <cstring>
#include <exception>
#include <utility>
#include <vector>

#include "past_limit.hpp"

namespace refrain::html {
namespace {

Tag tag_of(const GumboNode& element) {
  static const auto tags = [] {
    std::array<Tag, GUMBO_TAG_LAST> all{};
    for (std::size_t i = 0; i < all.size(); ++i) {
      const std::string_view name = gumbo_normalized_tagname(static_cast<GumboTag>(i));
      all[i] = known_tag(name, name.data() + name.size());
    }
    return all;
  }();
  return tags[element.v.element.tag];
}

bool is_element(const GumboNode* node) {
  return node != nullptr && (node->type == GUMBO_NODE_ELEMENT || node->type == GUMBO_NODE_TEMPLATE);
}

Outcome namespace_of(const GumboNode& element) {
  switch (element.v.element.tag_namespace) {
    case GUMBO_NAMESPACE_SVG: return Outcome::svg;
    case GUMBO_NAMESPACE_MATHML: return Outcome::mathml;
    default: return Outcome::html;
  }
}

const Rule& rule_of(const GumboNode& element) {
  static constexpr Rule foreign;
  return element.v.element.tag_namespace == GUMBO_NAMESPACE_HTML ? rules[tag_of(element)] : foreign;
}

const GumboNode* child_of(const GumboNode& element, std::size_t index) {
  const GumboVector& children = element.v.element.children;
  return index < children.length ? static_cast<const GumboNode*>(children.data[index]) : nullptr;
}

std::uint32_t offset_of(const GumboNode& node, std::string_view input) {
  const GumboStringPiece& original = is_element(&node) ? node.v.element.original_tag : node.v.text.original_text;
  return original.data == nullptr ? no_offset : static_cast<std::uint32_t>(original.data - input.data());
}

/// An element that is still open has one after it only if it was moved to before a table.
bool is_fostered(const GumboNode& element) {
  if (!is_element(element.parent)) return false;
  const GumboNode* next = child_of(*element.parent, element.index_within_parent);  // It may not be listed yet.
  if (next == &element) next = child_of(*element.parent, element.index_within_parent + 1);
  return is_element(next) && next->v.element.tag == GUMBO_TAG_TABLE;
}

/// Gumbo has no limits and no hooks, but it calls its allocator for every tag and every node. As that allocator, the
/// watch sees each element once it is inserted and before the next tag is acted on, charges Gumbo's searches to the
/// budget, and ends the run by a long jump, which loses nothing as all of Gumbo's memory is in the arena.
class Watch {
 public:
  Watch(std::string_view input, const Limits& limits, WorkBudget& work, Arena& arena, InsertionObserver& observer)
      : input_(input), limits_(limits), work_(work), arena_(arena), observer_(observer) {}

  /// Null if Gumbo was stopped.
  const GumboNode* run() {
    const GumboOutput* const output = parse();
    if (failure_) std::rethrow_exception(failure_);
    if (output != nullptr) catch_up();
    return stopped_at_ == no_offset ? output->root : nullptr;
  }

  [[nodiscard]] std::uint32_t stopped_at() const { return stopped_at_; }

 private:
  /// Stands for the work of a call that does not depend on the depth, and so also bounds the memory.
  static constexpr std::uint64_t steps_per_call = 24;

  [[gnu::noinline]] const GumboOutput* parse() {
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = allocate;
    options.deallocator = [](void*, void*) {};
    options.userdata = this;
    options.max_errors = 0;
    if (setjmp(exit_) != 0) return nullptr;
    return gumbo_parse_with_options(&options, input_.data(), input_.size());
  }

  static void* allocate(void* self, std::size_t size) {
    auto& watch = *static_cast<Watch*>(self);
    void* const block = watch.try_allocate(size);
    if (block == nullptr) std::longjmp(watch.exit_, 1);
    return block;
  }

  void* try_allocate(std::size_t size) noexcept {
    try {
      catch_up();
      if (stopped_at_ != no_offset) return nullptr;
      work_.spend(steps_per_call + longest_);
      note_growth(size);
      void* const block = arena_.allocate(size);
      if (size == sizeof(GumboNode)) newest_ = block;
      return block;
    } catch (...) {
      failure_ = std::current_exception();
      return nullptr;
    }
  }

  void catch_up() {
    if (newest_ != nullptr) identify(std::exchange(newest_, nullptr));
    if (unplaced_ != nullptr && unplaced_->parent != nullptr) inspect(*std::exchange(unplaced_, nullptr));
  }

  /// A block of a node's size may also be an array of pointers or a text, but neither begins with a node's type.
  void identify(const void* block) {
    static_assert(sizeof(GumboNodeType) == sizeof(unsigned) && offsetof(GumboNode, type) == 0);
    unsigned type = 0;
    std::memcpy(&type, block, sizeof type);
    if (type != GUMBO_NODE_ELEMENT && type != GUMBO_NODE_TEMPLATE && type != GUMBO_NODE_COMMENT) return;
    unplaced_ = static_cast<const GumboNode*>(block);
    if (++nodes_ > limits_.nodes) throw_too_many_nodes(limits_.nodes);
  }

  void inspect(const GumboNode& node) {
    Insertion insertion;
    insertion.offset = offset_of(node, input_);
    if (is_element(node.parent)) {
      insertion.outcome = namespace_of(*node.parent);
      insertion.parent_offset = offset_of(*node.parent, input_);
      insertion.parent_accepts = rule_of(*node.parent).accepts;
    }
    if (is_element(&node)) inspect_element(node, insertion);
    observer_.inserted(insertion);
  }

  void inspect_element(const GumboNode& element, Insertion& insertion) {
    constexpr unsigned copied =
        GUMBO_INSERTION_RECONSTRUCTED_FORMATTING_ELEMENT | GUMBO_INSERTION_ADOPTION_AGENCY_CLONED;
    unsigned flags = 0;  // Gumbo's combinations of flags are not values of their enumeration.
    std::memcpy(&flags, &element.parse_flags, sizeof flags);
    insertion.is_copy = (flags & copied) != 0;
    insertion.outcome = namespace_of(element);
    insertion.is_fostered = is_fostered(element);
    if (is_foreign(insertion.outcome) && rules[tag_of(element)].has(trait::sets_mode)) stopped_at_ = insertion.offset;
    survey(element, insertion);
  }

  /// Walks up from a new element, to find what is open around it and how deep it is.
  void survey(const GumboNode& element, Insertion& insertion) {
    std::size_t depth = 1;
    open::Set visible = open::all;
    bool past_marker = false;
    if (insertion.is_fostered) insertion.open = open::table;
    for (const GumboNode* above = element.parent; is_element(above); above = above->parent, ++depth) {
      if (visible == 0) continue;
      const Rule& rule = rule_of(*above);
      insertion.open |= static_cast<open::Set>((rule.opens | (is_fostered(*above) ? open::table : 0)) & visible);
      visible &= static_cast<open::Set>(~rule.shields);
      past_marker |= rule.has(trait::marker);
      insertion.formatting += !past_marker && rule.has(trait::formatting);
    }
    if (depth > limits_.depth) throw_too_deep(limits_.depth);
    work_.spend(4 * depth);
    longest_ = std::max(longest_, depth);
  }

  /// Gumbo's stack of open elements and its list of formatting elements can outgrow the tree's depth: each
  /// `<td><b><object></td>` leaves entries on the list for good. Both double from room for five pointers when full.
  void note_growth(std::size_t size) {
    constexpr std::size_t first_size = 5 * sizeof(void*);
    if (size % first_size == 0 && std::has_single_bit(size / first_size))
      longest_ = std::max(longest_, size / sizeof(void*) / 2);
  }

  std::string_view input_;
  const Limits& limits_;
  WorkBudget& work_;
  Arena& arena_;
  InsertionObserver& observer_;

  std::jmp_buf exit_{};
  std::exception_ptr failure_;
  std::uint32_t stopped_at_ = no_offset;

  const void* newest_ = nullptr;         ///< The last block, if it may be a node.
  const GumboNode* unplaced_ = nullptr;  ///< The last element or comment, until it has a parent.
  std::size_t nodes_ = 0;
  std::size_t longest_ = 0;  ///< About the most entries that one of Gumbo's searches can pass.
};

/// Returns whether the node is an element whose children are wanted.
bool visit(const GumboNode& node, std::string_view input, TreeVisitor& visitor) {
  const std::uint32_t offset = offset_of(node, input);
  if (!is_element(&node)) {
    node.type == GUMBO_NODE_COMMENT ? visitor.comment(offset) : visitor.text(offset, node.v.text.text);
    return false;
  }
  const Tag tag = tag_of(node);
  std::vector<std::string_view> names;
  const GumboVector& attributes = node.v.element.attributes;
  for (unsigned i = 0; (tag == Tag::html || tag == Tag::body) && i < attributes.length; ++i) {
    names.emplace_back(static_cast<const GumboAttribute*>(attributes.data[i])->name);
  }
  return visitor.element(offset, tag, is_foreign(namespace_of(node)), names);
}

}  // namespace

GumboTree::GumboTree(std::string_view skeleton, const Limits& limits, WorkBudget& work, Arena& arena,
                     InsertionObserver& observer)
    : skeleton_(skeleton) {
  Watch watch(skeleton, limits, work, arena, observer);
  root_ = watch.run();
  stopped_at_ = watch.stopped_at();
}

void GumboTree::walk(TreeVisitor& visitor) const {
  const auto* const root = static_cast<const GumboNode*>(root_);
  visit(*root, skeleton_, visitor);
  std::vector<std::pair<const GumboNode*, std::size_t>> path{{root, 0}};  // Each open element, and its next child.
  while (!path.empty()) {
    const GumboNode* const node = child_of(*path.back().first, path.back().second++);
    if (node == nullptr) {
      visitor.end_of_element();
      path.pop_back();
    } else if (visit(*node, skeleton_, visitor)) {
      path.emplace_back(node, 0);
    }
  }
}

}  // namespace refrain::html
