// The bytes steer the tag soup of the differential tests.
#include <algorithm>

#include "../../../lib/html/parse.hpp"
#include "../twin/outline.hpp"
#include "../twin/soup.hpp"
#include "require.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace refrain;
  using test::Soup;
  std::size_t at = 0;
  const auto choose = [&](std::size_t bound) -> std::size_t { return at < size ? data[at++] % bound : 0; };
  const bool against_gumbo = choose(2) == 1;
  const std::string page = Soup(against_gumbo ? Soup::Markup::sound_in_gumbo : Soup::Markup::any, choose)
                               .page(std::min<std::size_t>(size / 4, 300));
  const std::string fast = test::outline(html::parse(page));
  const std::string twin =
      against_gumbo ? test::gumbo_outline(page) : test::outline(html::parse(page, {}, html::Path::plain));
  test::require(fast == twin, "the trees differ:\n" + page + "\n" + fast + "\n" + twin);
  return 0;
}
