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
    {Feature::count, 1.67, 0.04, 1.69},         {Feature::log_share, 0.81, 0.26, -4.13},
    {Feature::record_text, -0.07, -0.18, 2.91}, {Feature::fields, 1.16, 0.22, 0.97},
    {Feature::distinct, 1.20, 0.78, 0.91},      {Feature::evenness, 0.89, 0.46, -0.32},
    {Feature::likeness, 1.64, 0.71, 0.83},      {Feature::linked, 1.18, 0.40, 0.56},
    {Feature::images, 0.97, 0.25, 0.16},        {Feature::figures, 0.88, 0.86, 0.27},
    {Feature::controls, 0.12, -0.50, 0.05},     {Feature::query, 1.35, 0.37, 0.03},
    {Feature::menu, -1.91, -0.43, 0.36},        {Feature::prose, -2.06, -0.67, 0.05},
    {Feature::cells, -1.10, -0.34, 0.01},       {Feature::named, 1.43, 0.38, 0.10},
    {Feature::navigation, -2.29, -0.88, 0.44},  {Feature::footer, -2.04, -0.47, 0.12},
    {Feature::aside, -1.58, 0.21, 0.12},        {Feature::hidden, -2.50, -0.64, 0.06},
    {Feature::paged, 0.80, 0.24, 0.05},         {Feature::slots, -1.45, -0.41, 0.06},
    {Feature::wraps, -3.54, -1.14, 0.04},       {Feature::part, -1.99, -0.62, 0.40},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.18;
inline constexpr double further_bias = -0.87;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
