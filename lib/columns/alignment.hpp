// Aligns the parts of many pieces against a sequence of slots that grows as they bring new ones.
#pragma once

#include "tally.hpp"
#include "traits.hpp"

namespace refrain::columns {

/// The most slots that one piece is divided into. With more, it is no record's layout but a page of its own.
inline constexpr std::size_t most_slots = 160;

/// One object serves many calls, to reuse its memory.
class Aligner {
 public:
  explicit Aligner(Listing& listing) : listing_(listing) {}

  /// Finds a slot for each of `parts`, which are those of `pieces` pieces. The slots are numbered: first the `known`
  /// ones, then new ones. Returns false, unless there are known slots, if more than `most_slots` would be needed.
  /// Each distinct sequence of parts is matched once, so the time is linear in the parts.
  bool align(std::span<const Part> parts, std::size_t pieces, std::span<const Traits> known);

  /// Each part's slot; `unmatched` if there was no room for it.
  [[nodiscard]] std::span<const std::uint32_t> slots() const { return slots_; }
  /// All slots, in reading order.
  [[nodiscard]] std::span<const std::uint32_t> order() const { return order_; }

 private:
  /// A distinct sequence of kinds of part.
  struct Shape {
    std::uint32_t first_part = 0;
    std::uint32_t length = 0;      ///< Without the parts that continue a sub-list.
    std::uint32_t first_slot = 0;  ///< Where its slots are in shape_slots_.
  };

  [[nodiscard]] std::uint64_t kind_key(const Part& part) const;
  void find_shapes(std::span<const Part> parts);
  void describe_kinds(std::span<const Part> parts, std::size_t pieces);
  bool match(std::span<const Part> parts, const Shape& shape);
  void match_moved(std::span<std::uint32_t> matches) const;
  bool insert_unmatched(std::span<const std::uint32_t> matches, const Shape& shape);

  Listing& listing_;
  Tally kinds_, shape_keys_, keys_;
  std::vector<std::uint32_t> part_kinds_, piece_shapes_, shape_slots_, slots_, order_, sequence_;
  std::vector<Shape> shapes_;
  std::vector<Traits> kind_traits_, slot_traits_;
  std::vector<float> scores_;
};

}  // namespace refrain::columns
