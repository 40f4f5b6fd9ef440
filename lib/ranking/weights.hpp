// The numbers here are written by tools/accuracy/fit.py.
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
    {Feature::count, 1.49, -0.14, 1.69},       {Feature::pair, -0.58, -0.28, 0.32},
    {Feature::page_share, -0.33, -0.21, 0.07}, {Feature::log_share, 0.72, 0.30, -4.14},
    {Feature::record_text, 0.40, -0.24, 2.91}, {Feature::fields, 0.32, 0.21, 0.96},
    {Feature::link_text, 0.18, 0.33, 0.46},    {Feature::linked, 1.81, 0.37, 0.56},
    {Feature::headings, -0.03, 0.09, 0.08},    {Feature::images, 1.20, 0.13, 0.16},
    {Feature::figures, 1.31, 0.68, 0.27},      {Feature::controls, 0.25, -0.51, 0.05},
    {Feature::likeness, 2.35, 0.86, 0.83},     {Feature::evenness, 0.91, 0.34, -0.32},
    {Feature::labels, 0.87, 0.28, 0.05},       {Feature::distinct, 1.15, 0.67, 0.91},
    {Feature::navigation, -1.60, -0.96, 0.45}, {Feature::footer, -2.02, -0.44, 0.12},
    {Feature::aside, -1.17, 0.01, 0.12},       {Feature::content, 0.51, 1.14, 0.70},
    {Feature::named, 1.20, 0.22, 0.10},        {Feature::hidden, -2.54, -0.70, 0.06},
    {Feature::rows, 0.01, 0.76, 0.02},         {Feature::cells, -1.02, -0.33, 0.01},
    {Feature::prose, -2.18, -0.70, 0.07},      {Feature::composite, -0.27, -0.22, 0.05},
    {Feature::wraps, -3.45, -1.07, 0.03},      {Feature::part, -1.41, -0.92, 0.38},
    {Feature::late, -0.03, -0.16, 0.48},       {Feature::menu, -2.09, -0.56, 0.36},
    {Feature::list_items, 0.13, 0.15, 0.32},
}};

/// The other terms of the second sum: one for each unit of merit that the list is behind the first, and a constant.
inline constexpr double further_behind = -0.20;
inline constexpr double further_bias = -0.89;

}  // namespace refrain::ranking
