// The first line of the input is a path, and the rest is a robots.txt file.
#include <refrain/fetch/robots.hpp>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "../robots_twin.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using refrain::fetch::Robots;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::string_view path = input.substr(0, input.find('\n'));
  const std::string_view text = input.substr(std::min(path.size() + 1, size));

  const Robots robots(text, "Refrain/0.1");
  static_cast<void>(robots.allows(path));
  if (!robots.allows("/robots.txt") || robots.crawl_delay().count() < 0) std::abort();

  // Where the rest can stand as one pattern without escapes, the matcher must agree with its twin.
  const bool is_simple = size < 200 && text.find_first_of("%# \t\f\r\n") == std::string_view::npos &&
                         path.find('%') == std::string_view::npos;
  if (!is_simple) return 0;
  const std::string pattern = "/x" + std::string(text);
  const std::string target = "/x" + std::string(path);
  if (Robots("User-agent: *\nDisallow: " + pattern, "a").allows(target) ==
      refrain::test::plainly_matches(pattern, target))
    std::abort();
  return 0;
}
