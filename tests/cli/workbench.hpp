#pragma once

#include "process.hpp"

#include <support/files.hpp>

#include <sstream>

namespace refrain::test {

using Words = std::vector<std::string>;

inline Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// A shop's page with a menu and `count` kettles, numbered from `first`. `extra` goes in each, and `footer` after all.
inline std::string kettles(int first, int count, const std::string& extra = "", const std::string& footer = "") {
  std::ostringstream page;
  page << "<!doctype html><title>Kettles</title><nav><ul><li><a href=/>Home</a><li><a href=/pans>Pans</a>"
          "<li><a href=/pots>Pots</a><li><a href=/help>Help</a></ul></nav><main><ul class=products>";
  for (int n = first; n < first + count; ++n) {
    page << "<li class=product><h2 class=title><a href=/kettle/" << n << ">Copper kettle number " << n
         << "</a></h2><span class=price>$" << 20 + n << ".00</span>" << extra << "</li>";
  }
  page << "</ul>" << footer << "</main>";
  return page.str();
}

/// A folder to run the command in, with the pages a.html, b.html and prose.html.
class Workbench {
 public:
  Workbench() {
    put("a.html", kettles(1, 3));
    put("b.html", kettles(4, 4));
    put("prose.html", "<h1>About us</h1><p>We sell kettles.");
  }

  void put(const std::string& name, const std::string& bytes) const { write_file(folder_ / name, bytes); }
  [[nodiscard]] std::string get(const std::string& name) const { return read_file(folder_ / name); }
  [[nodiscard]] const std::filesystem::path& path() const { return folder_.path(); }
  [[nodiscard]] auto file_count() const { return std::distance(std::filesystem::directory_iterator(path()), {}); }

  [[nodiscard]] Launch launch(Words arguments, unsigned terminal_width = 0) const {
    arguments.insert(arguments.begin(), REFRAIN_COMMAND);
    return {arguments, path(), terminal_width};
  }

  Ending refrain(const Words& arguments, const std::string& input = "") const {
    Process process(launch(arguments));
    process.send(input);
    return process.finish();
  }

  /// Runs a line of sh, in which "$0" is the command.
  [[nodiscard]] Ending shell(const std::string& line) const {
    return Process({{"sh", "-c", line, REFRAIN_COMMAND}, path()}).finish();
  }

 private:
  ScratchFolder folder_;
};

}  // namespace refrain::test
