// The one place that knows Gumbo.
#pragma once

#include <refrain/core/limits.hpp>

#include <cstdint>
#include <span>
#include <string_view>

#include "arena.hpp"
#include "token.hpp"

namespace refrain::html {

/// The offset of an element that no start tag stands for, such as an implied `tbody`.
inline constexpr std::uint32_t no_offset = ~std::uint32_t{0};

/// An element or comment at the moment when Gumbo has inserted it. Offsets are in its input.
struct Insertion {
  std::uint32_t offset = no_offset;
  std::uint32_t parent_offset = no_offset;
  Outcome outcome = Outcome::nothing;  ///< Its namespace, or for a comment its parent's.
  bool is_copy = false;                ///< A formatting element that is reopened or split.
  bool is_fostered = false;            ///< Moved out of a table, to before it.
  child::Set parent_accepts = 0;
  open::Set open = 0;       ///< Around it.
  unsigned formatting = 0;  ///< The formatting elements around it, up to the nearest marker.
};

class InsertionObserver {
 public:
  virtual void inserted(const Insertion& insertion) = 0;

 protected:
  ~InsertionObserver() = default;
};

/// Is told of the finished tree in document order.
class TreeVisitor {
 public:
  /// Returns whether to be told of the children, and then of the element's end. `tag` is for an implied element.
  /// `attribute_names` are given for `html` and `body` only.
  virtual bool element(std::uint32_t offset, Tag tag, bool foreign,
                       std::span<const std::string_view> attribute_names) = 0;
  virtual void end_of_element() = 0;
  virtual void text(std::uint32_t offset, std::string_view characters) = 0;
  virtual void comment(std::uint32_t offset) = 0;

 protected:
  ~TreeVisitor() = default;
};

/// Gumbo's tree of a skeleton. It lives in the arena, and is never torn down node by node.
class GumboTree {
 public:
  /// Runs Gumbo under watch. Throws Error past a limit, std::bad_alloc, or what the observer throws.
  GumboTree(std::string_view skeleton, const Limits& limits, WorkBudget& work, Arena& arena,
            InsertionObserver& observer);

  /// The offset of the tag at which Gumbo was stopped, as it made a foreign element with trait::sets_mode of it; or
  /// `no_offset` if the tree is complete.
  [[nodiscard]] std::uint32_t stopped_at() const { return stopped_at_; }

  /// For a complete tree only.
  void walk(TreeVisitor& visitor) const;

 private:
  std::string_view skeleton_;
  const void* root_ = nullptr;
  std::uint32_t stopped_at_ = no_offset;
};

}  // namespace refrain::html
