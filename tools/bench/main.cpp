#include <exception>
#include <iostream>
#include <string_view>
#include <vector>

#include "bench.hpp"

int main(int argc, char** argv) try {
  namespace bench = refrain::bench;
  const std::vector<std::string_view> words(argv + 1, argv + argc);
  if (words.size() == 2 && words[0] == "pages") return bench::pages(words[1]) ? 0 : 1;
  if (words.size() == 1 && words[0] == "scale") return bench::scale() ? 0 : 1;
  if (!words.empty() && words.size() <= 2 && words[0] == "hazards") {
    return bench::hazards(words.size() == 2 ? words[1] : "") ? 0 : 1;
  }
  std::cerr << "usage: refrain-bench pages FOLDER | scale | hazards [PART-OF-A-NAME]\n"
               "Exit status: 0 if every target is met, 1 if not, 2 on an error.\n";
  return 2;
} catch (const std::exception& error) {
  std::cerr << "refrain-bench: " << error.what() << '\n';
  return 2;
}
