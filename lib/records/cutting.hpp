#pragma once

#include <span>
#include <vector>

#include "groups.hpp"
#include "reducer.hpp"

namespace refrain::records {

/// Turns the units that repeat under one parent into records, by gathering each unit's other occurrences too: those
/// past an advert, and those with a part missing or added.
class Cutter {
 public:
  Cutter(const reading::PageView& view, std::vector<Group>& groups) : view_(&view), groups_(&groups) {}

  /// Starts on a parent. `items` must stay valid during the calls of `cut`.
  void begin(std::span<const Item> items, std::size_t letters);
  /// Adds the groups that `unit` suggests, unless an earlier unit did.
  void cut(const Unit& unit);

 private:
  struct Letter {
    std::uint32_t count = 0;
    std::uint32_t runs = 0;
    std::uint32_t gaps = 0;  ///< The summed strength of the gaps before its items.
    std::uint32_t first = 0;
    bool gathered = false;
    bool used_as_head = false;
    bool in_unit = false;
  };

  void gather(repeats::Symbol letter);
  [[nodiscard]] repeats::Symbol choose_head(const Unit& unit) const;
  void cut_at_head(repeats::Symbol head);
  void cut_by_period(const Unit& unit);
  void cut_at_gaps();
  void add_segments(std::span<const std::size_t> starts, std::size_t end);
  void add_record(Group& group, std::size_t first, std::size_t last) const;

  const reading::PageView* view_;
  std::vector<Group>* groups_;
  std::span<const Item> items_;
  std::vector<Letter> letters_;
  std::size_t passes_left_ = 0;
  bool gaps_tried_ = false;
};

}  // namespace refrain::records
