#include "choice.hpp"

#include <algorithm>

#include "furniture.hpp"
#include "naming.hpp"
#include "pruning.hpp"
#include "roles.hpp"

namespace refrain::columns {

std::vector<LayoutColumn> choose_columns(Drafting& drafting, std::span<const LayoutColumn> taken) {
  std::vector<Draft>& drafts = drafting.drafts;
  drop_labels(drafting);
  drop_controls(drafting);
  // A list of nothing but buttons is still a list of something.
  if (taken.empty() && std::all_of(drafts.begin(), drafts.end(), [](const Draft& draft) { return draft.dropped; })) {
    for (Draft& draft : drafts) draft.dropped = false;
  }
  assign_roles(drafting);
  merge_variants(drafting);
  drop_copies(drafting);
  drop_strays(drafting);
  name_drafts(drafting, taken);

  std::erase_if(drafts, [](const Draft& draft) { return draft.dropped; });
  // In a wide table, what few records have is not to push the rest out of sight.
  const auto is_common = [&](const Draft& draft) {
    return draft.headed || 10 * std::size_t{draft.filled} > drafting.listing.spans.size();
  };
  if (drafts.size() > comfortable_width) std::stable_partition(drafts.begin(), drafts.end(), is_common);
  std::vector<LayoutColumn> columns;
  columns.reserve(drafts.size());
  for (Draft& draft : drafts)
    columns.push_back({{std::move(draft.name), type_of(draft)}, draft.list, std::move(draft.sources)});
  return columns;
}

}  // namespace refrain::columns
