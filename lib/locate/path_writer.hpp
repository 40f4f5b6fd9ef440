#pragma once

#include "places.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace refrain::locate {

/// Writes paths from the root. It keeps the last one, so that a path costs only the steps in which it differs.
class PathWriter {
 public:
  enum class Syntax { xpath, css };

  PathWriter(const html::TagTree& tree, Places& places, Syntax syntax)
      : tree_(tree), places_(places), syntax_(syntax) {}

  /// A path that leads to `node` alone; in CSS that must be an element. The view lasts until the next call.
  [[nodiscard]] std::string_view path(NodeId node);

 private:
  struct Step {
    NodeId node;
    std::size_t end;  // In `path_`.
  };

  void append_xpath_step(NodeId node);
  void append_css_step(NodeId node);
  void append_number(char open, std::uint32_t number, char close);

  const html::TagTree& tree_;
  Places& places_;
  Syntax syntax_;
  std::string path_;
  std::vector<Step> steps_;
  std::vector<NodeId> missing_;
};

}  // namespace refrain::locate
