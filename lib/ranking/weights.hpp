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

// clang-format off
inline constexpr std::array<Weight, feature_count> weights{{
    {Feature::count, 1.86, -0.10, 1.70},
    {Feature::log_share, 0.62, 0.06, -4.14},
    {Feature::record_text, 0.20, -0.02, 2.87},
    {Feature::fields, 0.43, -0.03, 0.95},
    {Feature::distinct, 1.20, 0.92, 0.91},
    {Feature::evenness, 0.83, 0.60, -0.32},
    {Feature::likeness, 1.51, 0.76, 0.83},
    {Feature::linked, 1.43, 0.36, 0.55},
    {Feature::images, 1.51, 0.20, 0.17},
    {Feature::figures, 1.22, 1.11, 0.27},
    {Feature::controls, -0.04, -0.17, 0.05},
    {Feature::query, 1.45, 0.40, 0.02},
    {Feature::menu, -2.07, -0.30, 0.35},
    {Feature::prose, -2.10, -0.75, 0.05},
    {Feature::cells, -1.14, -0.35, 0.01},
    {Feature::tabular, 0.47, 0.53, 0.01},
    {Feature::named, 1.07, 0.42, 0.10},
    {Feature::navigation, -2.73, -0.63, 0.42},
    {Feature::footer, -2.03, -0.32, 0.12},
    {Feature::aside, -1.08, 0.21, 0.11},
    {Feature::hidden, -1.91, -0.34, 0.06},
    {Feature::paged, 1.16, 0.35, 0.04},
    {Feature::slots, -1.61, -0.40, 0.06},
    {Feature::wraps, -3.66, -1.02, 0.05},
    {Feature::part, -2.27, -0.34, 0.42},
}};
// clang-format on

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.23;
inline constexpr double further_bias = -1.32;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
