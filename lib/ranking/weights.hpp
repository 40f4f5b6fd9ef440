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
    {Feature::count, 1.84, -0.10, 1.70},
    {Feature::log_share, 0.63, 0.07, -4.14},
    {Feature::record_text, 0.17, -0.05, 2.87},
    {Feature::fields, 0.64, -0.04, 0.95},
    {Feature::distinct, 1.16, 0.92, 0.91},
    {Feature::evenness, 1.00, 0.59, -0.32},
    {Feature::likeness, 1.64, 0.78, 0.83},
    {Feature::linked, 1.45, 0.37, 0.55},
    {Feature::images, 1.38, 0.14, 0.17},
    {Feature::figures, 1.05, 1.06, 0.27},
    {Feature::controls, -0.09, -0.17, 0.05},
    {Feature::query, 1.47, 0.41, 0.02},
    {Feature::menu, -2.04, -0.39, 0.35},
    {Feature::prose, -2.09, -0.75, 0.05},
    {Feature::cells, -1.09, -0.34, 0.01},
    {Feature::tabular, 0.69, 0.64, 0.01},
    {Feature::named, 1.19, 0.43, 0.10},
    {Feature::navigation, -2.46, -0.68, 0.43},
    {Feature::footer, -2.04, -0.31, 0.12},
    {Feature::aside, -1.13, 0.25, 0.11},
    {Feature::hidden, -1.89, -0.35, 0.06},
    {Feature::paged, 1.15, 0.34, 0.04},
    {Feature::slots, -1.48, -0.50, 0.06},
    {Feature::wraps, -3.79, -1.14, 0.05},
    {Feature::part, -2.11, -0.46, 0.41},
}};
// clang-format on

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.24;
inline constexpr double further_bias = -1.06;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
