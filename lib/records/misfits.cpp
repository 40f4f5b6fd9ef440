#include "misfits.hpp"

#include <algorithm>
#include <array>

namespace refrain::records {
namespace {

// What three records from the middle of a list agree on.
class Consensus {
 public:
  Consensus(const reading::PageView& view, const Shapes& shapes, const Group& group) : view_(view), shapes_(shapes) {
    const std::size_t size = group.records.size();
    const std::array places{size / 4, size / 2, (size * 3 - 1) / 4};
    const auto shape = [&](std::size_t i) -> const Shape& { return shapes[group.heads[places[i]]]; };
    paths_ = SizedSet(majority(shape(0).paths.set, shape(1).paths.set, shape(2).paths.set));
    classes_ = SizedSet(majority(shape(0).classes.set, shape(1).classes.set, shape(2).classes.set));
    size_ = paths_.size + classes_.size;
    for (std::size_t i = 0; i < 3; ++i) {
      models_[i] = group.records[places[i]].begin;
      model_shapes_[i] = group.heads[places[i]];
    }
  }

  [[nodiscard]] float size() const { return size_; }

  // The share of the common structure that a shape has, and the share of its own structure that is not common.
  struct Fit {
    float has = 1, foreign = 0;
  };

  [[nodiscard]] Fit fit(ShapeId id) const {
    const Overlap both = overlap(shapes_[id].paths, paths_) + overlap(shapes_[id].classes, classes_);
    const float extra = std::max(0.0F, both.either - size_);
    return {both.shared / size_, extra / (extra + both.shared + 0.01F)};
  }

  // How many signs there are, besides its structure, that an element is not one of these records.
  [[nodiscard]] int doubts(NodeId node, ShapeId shape) const {
    const auto all = [&](auto holds) { return std::all_of(models_.begin(), models_.end(), holds); };
    const auto renamed = [&](ShapeId model) {
      const Overlap names = shapes_.own_classes(shape, model);
      return names.either > 0 && names.containment() < 0.5F;
    };
    return (!view_.has_link(node) && all([&](NodeId model) { return view_.has_link(model); })) +
           (!view_.has_heading(node) && all([&](NodeId model) { return view_.has_heading(model); })) +
           (!view_.has_digit(node) && all([&](NodeId model) { return view_.has_digit(model); })) +
           (view_.has_control(node) && all([&](NodeId model) { return !view_.has_control(model); })) +
           all([&](NodeId model) { return view_.letters(node) * 5 < view_.letters(model) * 2; }) +
           all([&](NodeId model) {
             return view_.link_letters(node) * 3 < view_.link_letters(model) && view_.has_link(node);
           }) +
           (std::all_of(model_shapes_.begin(), model_shapes_.end(), renamed) &&
            shapes_.own_classes(model_shapes_[0], model_shapes_[2]).likeness() ==
                shapes_.own_classes(model_shapes_[0], model_shapes_[0]).likeness()) +
           lacks_labels(node);
  }

 private:
  [[nodiscard]] std::vector<std::uint32_t> texts_in(NodeId root) const {
    const html::TagTree& tree = view_.tree();
    std::vector<std::uint32_t> hashes;
    for (NodeId node = root; node < std::min(tree.end(root), root + 200); ++node) {
      if (tree.is_text(node) && view_.texts(node) > 0) hashes.push_back(view_.text_hash(node));
    }
    return hashes;
  }

  // Whether the models share texts, such as "Price:" and "Add to basket", of which the element has none.
  [[nodiscard]] bool lacks_labels(NodeId node) const {
    std::vector<std::uint32_t> labels = texts_in(models_[0]);
    const auto keep_those_in = [&](NodeId root) {
      const std::vector<std::uint32_t> texts = texts_in(root);
      std::erase_if(labels,
                    [&](std::uint32_t label) { return std::find(texts.begin(), texts.end(), label) == texts.end(); });
    };
    keep_those_in(models_[1]);
    keep_those_in(models_[2]);
    if (labels.size() < 2) return false;
    keep_those_in(node);
    return labels.empty();
  }

  const reading::PageView& view_;
  const Shapes& shapes_;
  std::array<NodeId, 3> models_{};
  std::array<ShapeId, 3> model_shapes_{};
  SizedSet paths_;
  SizedSet classes_;
  float size_ = 0;
};

}  // namespace

// A short record lacks structure too, so that alone condemns nothing: there must be other doubts, and more of them in
// the middle of a list than at its ends, where pagers and toolbars stand.
std::vector<NodeId> find_misfits(const reading::PageView& view, const Shapes& shapes, const Group& group) {
  const std::size_t size = group.records.size();
  if (size < 4 || group.composite || shapes[group.heads[size / 2]].cells >= 3) return {};
  const Consensus consensus(view, shapes, group);
  if (consensus.size() < 5.5F) return {};

  std::vector<NodeId> misfits;
  for (std::size_t i = 0; i < size; ++i) {
    if (group.heads[i] == group.heads[size / 2]) continue;
    const auto [has, foreign] = consensus.fit(group.heads[i]);
    if (has > 0.9F && foreign < 0.2F) continue;
    const NodeId node = group.records[i].begin;
    const bool at_edge = i < 2 || i + 2 >= size;
    const bool namesake = shapes.own_classes(group.heads[i], group.heads[size / 2]).likeness() == 1;
    if (namesake && foreign < 0.2F && view.has_link(node)) continue;
    const int evidence =
        (has < 0.75F) + (foreign > 0.2F && has < 0.9F) + at_edge + consensus.doubts(node, group.heads[i]);
    if (evidence >= 4) misfits.push_back(node);
  }
  return misfits;
}

}  // namespace refrain::records
