#include <refrain/refrain.hpp>
#include <refrain/write/json.hpp>
#include <refrain/write/table.hpp>

#include <boost/program_options.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

namespace po = boost::program_options;

int main(int argc, char** argv) try {
  refrain::Options options;
  std::string format = "jsonl";
  std::string width = "8";
  std::vector<std::string> inputs;
  po::options_description flags;
  flags.add_options()("format", po::value(&format))("all", po::bool_switch(&options.all))(
      "exact", po::bool_switch(&options.exact))("width", po::value(&width))("list", po::value(&options.list))(
      "base-url", po::value(&options.base_url))("encoding", po::value(&options.encoding))("input", po::value(&inputs));
  po::variables_map given;
  po::store(po::command_line_parser(argc, argv)
                .options(flags)
                .positional(po::positional_options_description().add("input", -1))
                .run(),
            given);
  po::notify(given);
  options.width = width == "full" ? refrain::full_width : std::stoul(width);

  bool found = false;
  bool failed = false;
  for (const std::string& input : inputs) {
    try {
      std::ifstream file(input == "-" ? "/dev/stdin" : input, std::ios::binary);
      if (!file) throw refrain::Error(refrain::ErrorKind::io, "cannot open the file");
      std::ostringstream html;
      html << file.rdbuf();
      const refrain::Page page = refrain::extract(html.view(), options);
      found |= !page.lists.empty();
      if (format == "jsonl") {
        std::cout << refrain::write::jsonl(input, page);
      } else if (page.lists.empty()) {
        std::cerr << "refrain: " << input << ": " << page.note << '\n';
      } else {
        std::cout << refrain::write::table(page.lists[0], 160) << refrain::write::other_lists(page, 160);
      }
    } catch (const refrain::Error& error) {
      failed = true;
      std::cerr << "refrain: " << input << ": " << error.what() << '\n';
      if (format == "jsonl") std::cout << refrain::write::jsonl(input, error);
    }
  }
  return failed ? 2 : found ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << "refrain: " << error.what() << '\n';
  return 2;
}
