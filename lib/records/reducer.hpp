#pragma once

#include <refrain/core/options.hpp>
#include <refrain/repeats/error.hpp>
#include <refrain/repeats/minimum.hpp>

#include <span>
#include <vector>

#include "letters.hpp"

namespace refrain::records {

/// The engine's options for reducing a page.
[[nodiscard]] repeats::MinimumOptions minimum_options(const Options& options);

/// Throws what a user of the library should see for an error of the engine.
[[noreturn]] void translate(const repeats::Error& error, const Options& options);

/// A repetition node of a child sequence.
struct Unit {
  std::vector<repeats::Symbol> letters;  ///< One copy.
  std::size_t first_item = 0;
  std::size_t copies = 0;
  bool contiguous = false;  ///< Whether the copies are exactly the items from `first_item` on.
};

/// The minimum RRS of one child sequence.
struct Reduced {
  std::vector<repeats::Symbol> letters;  ///< One for each item.
  std::size_t alphabet = 0;
  std::vector<Unit> units;  ///< The contiguous ones come first, in preorder.
};

/// One step of MinimumRRT (Nakamura, Saito and Kudo, 2008): labels a node's children and finds the minimum RRS of the
/// labels, in which a letter weighs as much as its subtrees do on average. Each distinct sequence is solved once.
class Reducer {
 public:
  Reducer(const reading::PageView& view, const Shapes& shapes, const Options& options);

  /// Also sets the items' letters. The result lasts until the next call.
  const Reduced& reduce(std::span<Item> items);

 private:
  void solve(std::span<Item> items, Reduced& reduced);
  void add_units(std::span<const repeats::Symbol> text, std::span<const std::uint32_t> origins, Reduced& reduced);

  const Shapes* shapes_;
  const Options* options_;
  LetterAssigner assigner_;
  repeats::RrsSolver solver_;
  WorkBudget budget_;
  repeats::Labeller sequences_;
  std::vector<Reduced> solved_;  ///< By sequence.
  std::vector<repeats::Symbol> text_;
  std::vector<std::uint32_t> origins_;
  std::vector<std::uint32_t> counts_;
  std::vector<double> weights_;
};

}  // namespace refrain::records
