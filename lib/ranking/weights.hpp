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
    {Feature::count, 1.74, 0.02, 1.69},        {Feature::log_share, 0.69, 0.11, -4.12},
    {Feature::record_text, 0.01, -0.11, 2.92}, {Feature::fields, 1.17, 0.15, 0.97},
    {Feature::distinct, 1.10, 0.74, 0.91},     {Feature::evenness, 0.85, 0.38, -0.32},
    {Feature::likeness, 1.56, 0.67, 0.83},     {Feature::linked, 1.13, 0.42, 0.56},
    {Feature::images, 1.04, 0.14, 0.16},       {Feature::figures, 0.85, 0.69, 0.27},
    {Feature::controls, 0.08, -0.45, 0.05},    {Feature::query, 1.37, 0.39, 0.03},
    {Feature::menu, -1.96, -0.39, 0.36},       {Feature::prose, -2.06, -0.67, 0.05},
    {Feature::cells, -1.03, -0.32, 0.01},      {Feature::tabular, 0.48, 0.83, 0.01},
    {Feature::named, 1.42, 0.45, 0.10},        {Feature::navigation, -2.19, -0.81, 0.44},
    {Feature::footer, -2.04, -0.40, 0.11},     {Feature::aside, -1.60, 0.31, 0.12},
    {Feature::hidden, -2.50, -0.63, 0.06},     {Feature::paged, 0.80, 0.24, 0.05},
    {Feature::slots, -1.40, -0.41, 0.06},      {Feature::wraps, -3.55, -1.10, 0.05},
    {Feature::part, -2.04, -0.61, 0.41},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.19;
inline constexpr double further_bias = -1.43;

/// A list's score is the logistic function of (merit - middling_merit) / merit_per_log_odds. These two are not fitted:
/// they put a plain list of a few links near a half.
inline constexpr double middling_merit = 7;
inline constexpr double merit_per_log_odds = 2;

}  // namespace refrain::ranking
