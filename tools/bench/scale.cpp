#include <algorithm>
#include <cstdio>

#include "bench.hpp"
#include "measure.hpp"

namespace refrain::bench {
namespace {

struct Shape {
  const char* name;
  std::string (*make)(std::size_t count);
};

constexpr Shape shapes[] = {
    {"table rows",
     [](std::size_t count) {
       return "<!doctype html><table><tr><th>No.</th><th>Item</th><th>Price</th><th>Date</th><th>Note</th></tr>\n" +
              copies(
                  "<tr><td>#</td><td><a href=\"/item/#\">Item #</a></td><td>$#.50</td><td>2024-05-17</td>"
                  "<td>Shelf #, in stock</td></tr>\n",
                  count) +
              "</table>";
     }},
    {"rows without end tags",
     [](std::size_t count) {
       return "<!doctype html><table>" + copies("<tr><td>#<td><a href=/item/#>Item #</a><td>$#.50<td>Shelf #\n", count);
     }},
    {"cards",
     [](std::size_t count) {
       return "<!doctype html><ul>" +
              copies("<li class=card><img src=/#.png><h2><a href=/#>Item #</a></h2><p>About <b>item</b> #</p></li>",
                     count);
     }},
    {"unlike siblings", unlike_siblings},
};

/// The best of a few runs. Making the page is not timed, but the page is part of the memory.
Usage measure_shape(const Shape& shape, std::size_t count, void (*job)(const std::string&), int runs) {
  Usage best;
  for (int run = 0; run < runs; ++run) {
    Usage usage = run_apart([&] {
      const std::string page = shape.make(count);
      const double start = cpu_seconds();
      job(page);
      return std::to_string(cpu_seconds() - start);
    });
    if (!usage.ended_well) throw std::runtime_error(std::string(shape.name) + ": " + usage.result);
    usage.cpu_seconds = std::stod(usage.result);
    if (run == 0 || usage.cpu_seconds < best.cpu_seconds) best = usage;
  }
  return best;
}

void extract_or_throw(const std::string& page) {
  const std::string result = extract_to_json(page);
  if (!result.ends_with("records") && result != "no list") throw std::runtime_error(result);
}

}  // namespace

bool scale() {
  std::printf("%-24s %10s %10s %7s %10s %10s\n", "", "10,000: s", "100,000: s", "ratio", "peak MB", "Gumbo's MB");
  double table_ratio = 0;
  bool lean = false;
  for (const Shape& shape : shapes) {
    const Usage small = measure_shape(shape, 10'000, extract_or_throw, 5);
    const Usage large = measure_shape(shape, 100'000, extract_or_throw, 5);
    const Usage plain = measure_shape(shape, 100'000, parse_with_gumbo, 1);
    const double ratio = large.cpu_seconds / small.cpu_seconds;
    std::printf("%-24s %10.3f %10.3f %7.1f %10.0f %10.0f\n", shape.name, small.cpu_seconds, large.cpu_seconds, ratio,
                large.peak_megabytes, plain.peak_megabytes);
    if (&shape != shapes) continue;
    table_ratio = ratio;
    lean = large.peak_megabytes < plain.peak_megabytes;
  }
  std::printf("\nTen times the table rows take at most 12 times as long: %s.\n", verdict(table_ratio <= 12));
  std::printf("Peak memory on them is below Gumbo's: %s.\n", verdict(lean));
  return table_ratio <= 12 && lean;
}

}  // namespace refrain::bench
