// The weights here are written by tools/accuracy/fit.py.
#pragma once

#include <refrain/ranking/features.hpp>

namespace refrain::ranking {

struct Weight {
  Feature feature;
  double merit;    ///< In the sum that orders a page's candidates.
  double further;  ///< In the sum that is positive if a list after the first is content.
  double typical;  ///< The feature's mean over all candidates, which explanations compare with.
};

inline constexpr std::array<Weight, feature_count> weights{{
    {Feature::count, 0, 0, 0},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.20;
inline constexpr double further_bias = -0.89;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
