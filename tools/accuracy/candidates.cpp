// refrain-candidates PAGE...: prints every candidate list with its features, for fit.py.
//
// Lines are tab-separated. `page PATH` starts a page, `list FEATURE...` a candidate, and `record BEGIN END TEXT` is
// one of its records, with the range of nodes that it covers.
#include <refrain/extract/document.hpp>

#include <fstream>
#include <iostream>
#include <sstream>

namespace {

void print_candidates(const std::string& html) {
  const refrain::Document document(html);
  const auto candidates = refrain::records::find_candidates(document.view());
  const auto features = refrain::ranking::measure(document.view(), candidates);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    std::cout << "list";
    for (const float value : features[i].values) std::cout << '\t' << value;
    std::cout << '\n';
    for (const refrain::records::RecordSpan& record : candidates[i].records) {
      std::string text;
      const bool threaded = record.replies_end > record.replies_begin;
      document.view().append_text(record.begin, threaded ? record.replies_begin : record.end, text);
      if (threaded) document.view().append_text(record.replies_end, record.end, text);
      std::cout << "record\t" << record.begin << '\t' << record.end << '\t' << text << '\n';
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  std::ios::sync_with_stdio(false);
  for (const char* path : std::span(argv, argc).subspan(1)) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error(std::string("cannot read ") + path);
    std::ostringstream html;
    html << file.rdbuf();
    std::cout << "page\t" << path << '\n';
    print_candidates(html.str());
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "refrain-candidates: " << error.what() << '\n';
  return 2;
}
