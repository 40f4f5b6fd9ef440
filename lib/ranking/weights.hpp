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
    {Feature::count, 1.85, -0.12, 1.70},       {Feature::log_share, 0.58, 0.01, -4.14},
    {Feature::record_text, 0.14, -0.03, 2.87}, {Feature::fields, 0.74, 0.04, 0.95},
    {Feature::distinct, 1.18, 0.91, 0.91},     {Feature::evenness, 1.02, 0.59, -0.32},
    {Feature::likeness, 1.67, 0.74, 0.83},     {Feature::linked, 1.45, 0.40, 0.55},
    {Feature::images, 1.34, 0.14, 0.17},       {Feature::figures, 1.10, 1.00, 0.27},
    {Feature::controls, -0.10, -0.36, 0.05},   {Feature::query, 1.42, 0.39, 0.02},
    {Feature::menu, -1.99, -0.37, 0.35},       {Feature::prose, -2.09, -0.73, 0.05},
    {Feature::cells, -1.17, -0.36, 0.01},      {Feature::tabular, 0.69, 0.67, 0.01},
    {Feature::named, 1.21, 0.46, 0.10},        {Feature::navigation, -2.48, -0.77, 0.43},
    {Feature::footer, -2.05, -0.29, 0.12},     {Feature::aside, -1.13, 0.31, 0.11},
    {Feature::hidden, -1.89, -0.29, 0.06},     {Feature::paged, 1.10, 0.33, 0.04},
    {Feature::slots, -1.46, -0.53, 0.07},      {Feature::wraps, -3.74, -1.12, 0.05},
    {Feature::part, -2.12, -0.62, 0.41},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.26;
inline constexpr double further_bias = -1.18;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
