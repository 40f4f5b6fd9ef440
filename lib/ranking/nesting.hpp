#pragma once

#include <refrain/ranking/features.hpp>

namespace refrain::ranking {

/// Sets the features `slots`, `wraps` and `part`, from the other features and from how the candidates nest.
///
/// Where one candidate lies in the records of another, either the outer is only layout (the rows of a grid), or the
/// inner is only a part of each record (its tags, its labelled lines).
void measure_nesting(const reading::PageView& view, std::span<const records::Candidate> candidates,
                     std::span<Features> features);

}  // namespace refrain::ranking
