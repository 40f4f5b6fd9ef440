#include <cstdio>

#include "bench.hpp"
#include "measure.hpp"

namespace refrain::bench {
namespace {

constexpr double most_seconds = 5;

/// Copies of `unit` after `start`, up to just under the default limit on a page's size.
std::string filled(std::string start, std::string_view unit) {
  constexpr std::size_t size = std::size_t{63} << 20;
  start.reserve(size + unit.size());
  while (start.size() < size) start += unit;
  return start;
}

std::string some_records() {
  return "<ul>" + copies("<li><a href=/#>Item number #</a> <i>$#.50</i></li>", 20) + "</ul>";
}

struct Hazard {
  const char* name;
  std::string (*make)();
  std::size_t cap_megabytes = 2048;
};

constexpr Hazard all_hazards[] = {
    {"CDATA in SVG in a table", [] { return some_records() + "<table><svg><desc><![CDATA[y]]>x"; }},
    {"select in SVG in a table", [] { return some_records() + "<table><svg><select><desc><select></table>"; }},
    {"20,000 nested div", [] { return copies("<div>", 20'000); }},
    {"20,000 attributes", [] { return "<p" + copies(" a#=1", 20'000) + ">"; }},
    {"3,000 <p><font size=N>x", [] { return copies("<p><font size=#>x", 3'000); }},
    {"100,000 unclosed li", [] { return "<ul>" + copies("<li><a href=/#>Item #</a>", 100'000); }},
    {"100,000 unclosed p", [] { return copies("<p><a href=/#>Item #</a> $#", 100'000); }},
    {"100,000 unclosed td", [] { return "<table>" + copies("<tr><td>Item #<td>#", 50'000); }},
    {"50,000 unlike siblings", [] { return unlike_siblings(50'000); }},
    {"lists 900 deep", [] { return copies("<ul><li>Item #</li><li>Other #</li><li>More #", 900); }},
    {"huge spans", [] { return "<table>" + copies("<tr><td colspan=1000 rowspan=65534>#<td>Item #", 20'000); }},
    {"20,000 columns", [] { return "<table>" + copies("<tr>" + copies("<td>Cell #", 20'000), 10); }},
    {"a field a record",
     [] { return copies("<div class=card><h2>Item #</h2><p>About #</p><x-#>#</x-#></div>", 30'000); }},
    {"reopened formatting", [] { return "<p>" + copies("<b id=#>", 30) + copies("<p>x", 200'000); }},
    {"a long class, reopened",
     [] { return "<p><b class='" + copies("a&amp;# ", 100'000) + "'>" + copies("<p>x", 100'000); }},
    {"adoption agency",
     [] {
       return copies(copies("<b id=#>", 900) + copies("<div>", 900) + copies("</b>", 9'000) + copies("</div>", 900),
                     500);
     }},
    {"stale open elements",
     [] { return copies("<b>" + copies("<i id=#>", 500) + "<div></b>", 400) + copies("</p>", 1'000'000); }},
    {"stale markers", [] { return "<table>" + copies("<td><b><object><i></i>", 500'000); }},
    {"end tags on a deep stack", [] { return filled(copies("<span>", 1'990), "</p></li></h1></i>"); }},
    {"items on a deep stack", [] { return copies("<span>", 1'990) + copies("<li>", 3'000'000); }},
    {"alike formatting on a deep stack",
     [] { return copies("<b id=#>", 1'990) + copies("<b id=x><p></b></p>", 1'000'000); }},
    {"text between NULs",
     [] {
       return "<b>" + copies("<span>", 1'990) + copies({"x\0", 2}, 3'000'000);
     }},
    {"foster parenting", [] { return "<table>" + copies("x<i>y</i> <tr>", 500'000); }},
    {"wrong guesses", [] { return copies("<x-a><svg></x-a><xmp></xmp>", 100'000); }},
    {"body tags", [] { return copies("<body a=#>", 1'000'000); }},
    {"a million names", [] { return copies("<x-#></b></x-#>", 1'000'000); }},
    {"63 MiB of <p>", [] { return filled("", "<p>"); }},
    {"63 MiB of end tags", [] { return filled("", "</a>"); }},
    {"63 MiB of comments", [] { return filled("", "<!>\n\n\n\n\n\n"); }},
    {"63 MiB of attributes", [] { return filled("<ul>", "<li" + copies(" a#", 1'000) + ">x"); }},
    {"63 MiB of references", [] { return filled(some_records() + "<p>", "&notanentity&"); }},
    {"63 MiB of script", [] { return filled(some_records() + "<script><!--", "<script></script"); }},
    {"63 MiB of table rows",
     [] { return filled("<table>", "<tr><td>Kettle, brushed steel</td><td>$24.00</td></tr>"); }},
    {"3.9 million nodes", [] { return "<ul>" + copies("<li>#", 1'950'000); }},
    {"65 MiB", [] { return std::string(std::size_t{65} << 20, 'x'); }},
    {"a 300 MB cap", [] { return copies("<p>", 3'000'000); }, 300},
};

}  // namespace

bool hazards(std::string_view filter) {
  std::printf("%-34s %7s %8s  %s\n", "", "CPU s", "peak MB", "result");
  bool all_met = true;
  for (const Hazard& hazard : all_hazards) {
    if (std::string_view(hazard.name).find(filter) == std::string_view::npos) continue;
    const Usage usage = run_apart([&] { return extract_to_json(hazard.make()); }, hazard.cap_megabytes);
    const bool met = usage.ended_well && usage.cpu_seconds <= most_seconds;
    std::printf("%-34s %7.2f %8.0f  %s%s\n", hazard.name, usage.cpu_seconds, usage.peak_megabytes, usage.result.c_str(),
                met ? "" : "  MISSED");
    all_met &= met;
  }
  std::printf("\nEach ends within %.0f s under a 2 GB cap: %s.\n", most_seconds, verdict(all_met));
  return all_met;
}

}  // namespace refrain::bench
