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
    {Feature::count, 1.75, 0.04, 1.69},         {Feature::log_share, 0.69, 0.09, -4.12},
    {Feature::record_text, -0.00, -0.08, 2.92}, {Feature::fields, 1.19, 0.14, 0.97},
    {Feature::distinct, 1.10, 0.72, 0.91},      {Feature::evenness, 0.84, 0.38, -0.32},
    {Feature::likeness, 1.54, 0.68, 0.83},      {Feature::linked, 1.08, 0.56, 0.56},
    {Feature::images, 1.04, 0.16, 0.16},        {Feature::figures, 0.84, 0.72, 0.27},
    {Feature::controls, 0.08, -0.44, 0.05},     {Feature::query, 1.36, 0.39, 0.03},
    {Feature::menu, -1.96, -0.30, 0.36},        {Feature::prose, -2.07, -0.67, 0.05},
    {Feature::cells, -1.02, -0.31, 0.01},       {Feature::tabular, 0.56, 0.80, 0.01},
    {Feature::named, 1.42, 0.46, 0.10},         {Feature::navigation, -2.20, -0.84, 0.44},
    {Feature::footer, -2.04, -0.43, 0.11},      {Feature::aside, -1.61, 0.30, 0.12},
    {Feature::hidden, -2.51, -0.63, 0.06},      {Feature::paged, 0.80, 0.24, 0.05},
    {Feature::slots, -1.42, -0.51, 0.06},       {Feature::wraps, -3.57, -1.12, 0.05},
    {Feature::part, -2.04, -0.58, 0.41},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.18;
inline constexpr double further_bias = -1.81;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
