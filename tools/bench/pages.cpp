#include <refrain/encoding/decode.hpp>
#include <refrain/extract/document.hpp>
#include <refrain/input/reader.hpp>
#include <refrain/refrain.hpp>
#include <refrain/write/json.hpp>

#include <fcntl.h>
#include <libxml/HTMLparser.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <vector>

#include "../../lib/html/parse.hpp"
#include "bench.hpp"
#include "measure.hpp"

namespace refrain::bench {
namespace {

namespace fs = std::filesystem;

constexpr int rounds = 5;

enum Row { gumbo, libxml2, whole, decode, parse, view, lists, columns, json, row_count };
constexpr std::array<const char*, row_count> row_names = {
    "gumbo_parse, default options",    "libxml2's HTML parser", "Refrain, bytes to JSON",      "  decode",    "  parse",
    "  read (visibility, text sizes)", "  find and rank lists", "  columns, paths, next page", "  write JSON"};
using Seconds = std::array<double, row_count>;

std::vector<std::string> read_pages(const fs::path& folder) {
  std::vector<std::string> paths;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    const std::string path = entry.path().string();
    if (path.ends_with(".html") || path.ends_with(".htm") || path.ends_with(".html.gz")) paths.push_back(path);
  }
  if (paths.empty()) throw std::runtime_error("there are no pages in " + folder.string());
  std::sort(paths.begin(), paths.end());
  std::vector<std::string> all;
  for (const std::string& path : paths) {
    input::Capture capture = input::Reader(path).next().value_or(input::Capture());
    if (capture.error) throw std::runtime_error(path + ": " + capture.error->what());
    all.push_back(std::move(capture.html));
  }
  return all;
}

/// Adds the time since the last lap to a row.
class Stopwatch {
 public:
  void lap(Row row) {
    const double now = cpu_seconds();
    seconds_[row] += now - std::exchange(last_, now);
  }
  void restart() { last_ = cpu_seconds(); }
  [[nodiscard]] const Seconds& seconds() const { return seconds_; }

 private:
  Seconds seconds_{};
  double last_ = cpu_seconds();
};

void time_stages(const std::string& page, Stopwatch& watch) {
  watch.restart();
  const encoding::Decoded decoded = encoding::decode(page);
  watch.lap(decode);
  const html::TagTree tree = html::parse(decoded.text());
  watch.lap(parse);
  const reading::PageView page_view(tree);
  watch.lap(view);
  const Document document(page);
  watch.restart();
  const auto found = document.find_lists();
  watch.lap(lists);
  const Page result = document.to_page(found);
  watch.lap(columns);
  const std::string line = write::jsonl("page", result);
  watch.lap(json);
}

/// Each contender takes all of the pages in turn, so that none finds a page in the cache.
Seconds time_round(const std::vector<std::string>& all) {
  Stopwatch watch;
  for (const std::string& page : all) parse_with_gumbo(page);
  watch.lap(gumbo);
  for (const std::string& page : all) {
    constexpr int quiet = HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING | HTML_PARSE_NONET;
    xmlFreeDoc(htmlReadMemory(page.data(), static_cast<int>(page.size()), nullptr, nullptr, quiet));
  }
  watch.lap(libxml2);
  for (const std::string& page : all) extract_to_json(page);
  watch.lap(whole);
  for (const std::string& page : all) time_stages(page, watch);
  return watch.seconds();
}

/// The pages as plain files, so that the command has no more to do than Gumbo had.
class PageFiles {
 public:
  explicit PageFiles(const std::vector<std::string>& all)
      : path_((fs::temp_directory_path() / "refrain-bench-XXXXXX").string()) {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
    for (std::size_t i = 0; i < all.size(); ++i) std::ofstream(path_ + "/" + std::to_string(i) + ".html") << all[i];
  }
  PageFiles(const PageFiles&) = delete;
  PageFiles& operator=(const PageFiles&) = delete;
  ~PageFiles() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  [[nodiscard]] Usage run_command(const char* jobs) const {
    Usage usage = run_apart([&]() -> std::string {
      const int nowhere = open("/dev/null", O_WRONLY);
      dup2(nowhere, STDOUT_FILENO);
      dup2(nowhere, STDERR_FILENO);
      execl(REFRAIN_COMMAND, "refrain", "--jobs", jobs, "--format", "jsonl", path_.c_str(), nullptr);
      throw std::runtime_error("cannot run " REFRAIN_COMMAND);
    });
    if (!usage.ended_well) throw std::runtime_error("the refrain command failed " + usage.result);
    return usage;
  }

 private:
  std::string path_;
};

void print_effort(const std::vector<std::string>& all) {
  std::size_t tags = 0;
  html::Effort effort;
  for (const std::string& page : all) {
    static_cast<void>(html::parse(encoding::decode(page).text(), {}, html::Path::fast, &effort));
    tags += effort.tags;
  }
  std::printf("\nGumbo ran %zu times in Refrain, and was shown %zu of %zu tags.\n", effort.runs, effort.tags_shown,
              tags);
}

}  // namespace

bool pages(const fs::path& folder) {
  const std::vector<std::string> all = read_pages(folder);
  const PageFiles files(all);
  constexpr double unknown = 1e99;
  Seconds best;
  best.fill(unknown);
  double command_cpu = unknown, one_job = unknown, two_jobs = unknown;
  for (int round = 0; round < rounds; ++round) {
    const Seconds seconds = time_round(all);
    for (std::size_t row = 0; row < row_count; ++row) best[row] = std::min(best[row], seconds[row]);
    const Usage command = files.run_command("1");
    command_cpu = std::min(command_cpu, command.cpu_seconds);
    one_job = std::min(one_job, command.wall_seconds);
    two_jobs = std::min(two_jobs, files.run_command("2").wall_seconds);
  }

  const double bytes = std::accumulate(all.begin(), all.end(), 0.0, [](double sum, const std::string& page) {
    return sum + static_cast<double>(page.size());
  });
  std::printf("%zu pages, %.1f MB, best of %d rounds\n\n%-34s %8s %8s %9s\n", all.size(), bytes / 1e6, rounds, "",
              "CPU s", "MB/s", "of Gumbo");
  const auto print = [&](const char* label, double seconds) {
    std::printf("%-34s %8.3f %8.0f %9.3f\n", label, seconds, bytes / 1e6 / seconds, seconds / best[gumbo]);
  };
  for (std::size_t row = 0; row < row_count; ++row) print(row_names[row], best[row]);
  print("refrain --jobs 1 --format jsonl", command_cpu);
  print_effort(all);

  const bool fast = command_cpu <= best[gumbo] / 3;
  const bool parallel = one_job >= 1.7 * two_jobs;
  std::printf("The command takes %.3f of Gumbo's time; at most 1/3: %s.\n", command_cpu / best[gumbo], verdict(fast));
  std::printf("Two jobs are %.2f times as fast as one; at least 1.7: %s.\n", one_job / two_jobs, verdict(parallel));
  return fast && parallel;
}

}  // namespace refrain::bench
