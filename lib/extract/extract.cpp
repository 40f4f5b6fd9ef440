#include <refrain/extract/document.hpp>
#include <refrain/extract/reduce.hpp>
#include <refrain/records/page_rrt.hpp>
#include <refrain/refrain.hpp>

namespace refrain {

Page extract(std::string_view html, const Options& options) {
  const Document document(html, options);
  return document.to_page(document.find_lists());
}

Reduction reduce(std::string_view html, const Options& options) {
  const Document document(html, options);
  const auto [rrt, names] = records::page_rrt(document.view(), options);
  return {.nodes = document.tree().size(), .size = rrt.size(), .rrt = rrt.to_string(names)};
}

}  // namespace refrain
