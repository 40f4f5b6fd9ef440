// An input is a template and a page, or two pages, with a zero byte between them.
#include <refrain/template.hpp>

#include <cstdint>
#include <cstdlib>

namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

void check_table(const refrain::Page& page, const refrain::Template& layout) {
  require(page.lists.size() == 1 && page.lists[0].columns == layout.columns() && !page.lists[0].records.empty());
}

// Whatever has been read or learned can be saved and read again.
void check_round_trip(const refrain::Template& layout) noexcept {
  const std::string json = layout.to_json();
  require(refrain::Template::from_json(json).to_json() == json);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::string_view first = input.substr(0, input.find('\0'));
  const std::string_view page = first.size() < size ? input.substr(first.size() + 1) : first;
  try {
    refrain::Template layout =
        first.starts_with('{') ? refrain::Template::from_json(first) : refrain::learn_template(first, {.all = true});
    check_round_trip(layout);
    check_table(refrain::extract(page, layout), layout);
    const refrain::Page extended = refrain::extract_and_extend(page, layout);
    check_table(extended, layout);
    check_round_trip(layout);
  } catch (const refrain::Error&) {
    return 0;
  }
  return 0;
}
