#include "flags.hpp"

#include <refrain/core/ascii.hpp>
#include <refrain/core/error.hpp>
#include <refrain/input/batch.hpp>

#include <algorithm>
#include <array>
#include <charconv>

namespace refrain::cli {
namespace {

using Text = const std::string&;
using std::to_string;

[[noreturn]] void needs(const std::string& what) { throw Error(ErrorKind::bad_option, what); }

template <typename Number>
std::optional<Number> number_in(std::string_view text) {
  Number number{};
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
  return fault == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

std::size_t count(Text text, std::size_t least = 1, std::size_t most = SIZE_MAX) {
  const auto number = number_in<std::size_t>(text);
  if (number && *number >= least && *number <= most) return *number;
  needs("a whole number from " + to_string(least) + (most == SIZE_MAX ? " up" : " to " + to_string(most)));
}

std::size_t byte_count(Text text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::size_t number = number_in<std::size_t>(text.substr(0, digits)).value_or(0);
  const std::string unit = ascii::to_lower(text.substr(digits));
  std::size_t scale = 1;
  for (const std::string prefix : {"", "k", "m", "g"}) {
    const bool is_unit = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
    if (is_unit && number > 0 && number <= SIZE_MAX / scale) return number * scale;
    scale *= 1024;
  }
  needs("a number of bytes, such as 500000, 800K or 64M");
}

std::chrono::milliseconds duration(Text text, bool may_be_zero = true) {
  constexpr double most = 86'400;
  const double seconds = number_in<double>(text).value_or(-1);
  if (!(seconds >= 0 && seconds <= most) || (seconds == 0 && !may_be_zero)) {
    needs("a number of seconds, such as 20 or 0.5, up to a day");
  }
  return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
}

Text filled(Text text) {
  if (text.empty()) needs("a value");
  return text;
}

Text address(Text text) {
  if (!input::is_url(text)) needs("a whole address, such as https://shop.example/tea");
  return text;
}

Format format(Text name) {
  if (const std::optional<Format> known = format_named(name)) return *known;
  needs("one of table, jsonl, json, records, csv, tsv, html and rrt");
}

std::size_t width(Text text) {
  const std::size_t bound = text == "full" ? full_width : number_in<std::size_t>(text).value_or(0);
  if (bound == 0) needs("a whole number from 1 up, or \"full\"");
  return bound;
}

std::string by_default(std::size_t number) { return " (default " + to_string(number) + ")"; }

std::string by_default(std::chrono::milliseconds time) {
  std::array<char, 32> digits{};
  char* end = std::to_chars(digits.begin(), digits.end(), std::chrono::duration<double>(time).count()).ptr;
  return " (default " + std::string(digits.data(), end) + ")";
}

FlagGroup output_flags() {
  return {
      "Output",
      {{"format", "F",
        "table (default on a terminal), jsonl (default otherwise; a page a line), json, records (a flat object a "
        "line), csv, tsv, html (a report to look at) or rrt (the page's minimum repetition tree and its size)",
        [](Settings& s, Text v) { s.format = format(v); }, 'f'},
       {"output", "FILE", "write to FILE, whose extension picks the format; an old file is replaced only at the end",
        [](Settings& s, Text v) { s.output = filled(v); }, 'o'},
       {"excel", "", "give csv and tsv the byte order mark and line ends that Excel needs",
        [](Settings& s, Text) { s.dialect.excel = true; }},
       {"allow-formulas", "", "in csv and tsv, put no apostrophe before cells that a spreadsheet would run",
        [](Settings& s, Text) { s.dialect.neutralize = false; }},
       {"quiet", "", "print errors, but no notes, progress or counts", [](Settings& s, Text) { s.quiet = true; },
        'q'}}};
}

FlagGroup list_flags() {
  return {
      "Choosing lists",
      {{"list", "N", "only the Nth list, from 1; table, records, csv and tsv show the first by default",
        [](Settings& s, Text v) { s.options.list = count(v); }},
       {"all", "", "also menus, pagers and other page furniture; table then shows every list",
        [](Settings& s, Text) { s.options.all = true; }},
       {"exact", "", "only identical subtrees repeat, not similar ones",
        [](Settings& s, Text) { s.options.exact = true; }},
       {"width", "K", "the most siblings in a repeating unit, or \"full\" for no bound" + by_default(Options().width),
        [](Settings& s, Text v) { s.options.width = width(v); }},
       {"save-template", "FILE", "also learn the list's layout and columns, and write them to FILE",
        [](Settings& s, Text v) { s.save_template_path = filled(v); }},
       {"template", "FILE", "give exactly the list and columns that FILE describes, or fail",
        [](Settings& s, Text v) { s.template_path = filled(v); }}}};
}

constexpr std::size_t most_threads = 1024;

FlagGroup input_flags() {
  return {"Input",
          {{"input-list", "FILE", "read more inputs from FILE, a path or URL a line; - is standard input",
            [](Settings& s, Text v) { s.input_lists.push_back(filled(v)); }, 'i'},
           {"base-url", "URL", "the page's address, to make its links absolute",
            [](Settings& s, Text v) { s.options.base_url = address(v); }},
           {"encoding", "LABEL", "read pages in this encoding, whatever they say",
            [](Settings& s, Text v) { s.options.encoding = filled(v); }},
           {"jobs", "N", "worker threads (default: one a core); output keeps input order",
            [](Settings& s, Text v) { s.concurrency.jobs = count(v, 1, most_threads); }, 'j'}}};
}

FlagGroup request_flags() {
  return {"Fetching",
          {{"pages", "N", "follow \"next\" links on the same site, to N pages at most, as robots.txt allows",
            [](Settings& s, Text v) { s.pages = count(v); }},
           {"user-agent", "TEXT", "the User-Agent header, whose first word is looked for in robots.txt",
            [](Settings& s, Text v) { s.fetch.user_agent = filled(v); }},
           {"header", "LINE", "send a header, such as \"Accept-Language: de\", to the URL's own host; may be repeated",
            [](Settings& s, Text v) { s.fetch.headers.push_back(filled(v)); }, 'H'},
           {"cookie", "TEXT", "send cookies, such as \"id=1; theme=dark\", likewise",
            [](Settings& s, Text v) { s.fetch.cookies += (s.fetch.cookies.empty() ? "" : "; ") + filled(v); }},
           {"cookie-file", "FILE", "send the cookies in a Netscape cookies.txt file",
            [](Settings& s, Text v) { s.fetch.cookie_file = filled(v); }},
           {"ca-file", "FILE", "trust these certificate authorities, not the system's",
            [](Settings& s, Text v) { s.fetch.ca_file = filled(v); }},
           {"proxy", "URL", "use this proxy, or \"\" for none, not the environment's",
            [](Settings& s, Text v) { s.fetch.proxy = v; }},
           {"public-only", "", "refuse loopback, private and other non-public addresses",
            [](Settings& s, Text) { s.fetch.public_only = true; }}},
          true};
}

FlagGroup pace_flags() {
  const fetch::Settings usual;
  return {"Pace and patience",
          {{"connections", "N",
            "URLs to work on at once (default: as --jobs if that is given, or else " +
                to_string(input::Concurrency().connections) + ")",
            [](Settings& s, Text v) { s.concurrency.connections = count(v, 1, most_threads); }},
           {"per-host", "N", "requests to one host at once" + by_default(usual.per_host),
            [](Settings& s, Text v) { s.fetch.per_host = count(v); }},
           {"delay", "SECONDS", "between requests to one host" + by_default(usual.delay),
            [](Settings& s, Text v) { s.fetch.delay = duration(v); }},
           {"timeout", "SECONDS", "for downloading one page" + by_default(usual.timeout),
            [](Settings& s, Text v) { s.fetch.timeout = duration(v, false); }},
           {"max-redirects", "N", "for one page" + by_default(usual.max_redirects),
            [](Settings& s, Text v) { s.fetch.max_redirects = count(v, 0); }},
           {"retries", "N", "after a 429, 5xx or lost connection" + by_default(usual.retries),
            [](Settings& s, Text v) { s.fetch.retries = count(v, 0); }},
           {"retry-wait", "SECONDS", "before the first retry; it doubles" + by_default(usual.retry_wait),
            [](Settings& s, Text v) { s.fetch.retry_wait = duration(v); }},
           {"max-wait", "SECONDS",
            "the longest Retry-After or Crawl-delay that a server may ask for" + by_default(usual.max_wait),
            [](Settings& s, Text v) { s.fetch.max_wait = duration(v); }}},
          true};
}

FlagGroup limit_flags() {
  const Limits usual;
  return {"Limits on each page",
          {{"max-bytes", "SIZE", "its size after decompression (default " + to_string(usual.input_bytes >> 20) + "M)",
            [](Settings& s, Text v) { s.options.limits.input_bytes = byte_count(v); }},
           {"max-depth", "N", "elements inside one another" + by_default(usual.depth),
            [](Settings& s, Text v) { s.options.limits.depth = count(v); }},
           {"max-attributes", "N", "attributes on one element" + by_default(usual.attributes),
            [](Settings& s, Text v) { s.options.limits.attributes = count(v); }},
           {"max-nodes", "N", "elements and texts" + by_default(usual.nodes),
            [](Settings& s, Text v) { s.options.limits.nodes = count(v); }},
           {"max-cells", "N", "cells in one list" + by_default(usual.cells),
            [](Settings& s, Text v) { s.options.limits.cells = count(v); }},
           {"max-work", "N", "steps in one stage" + by_default(usual.work),
            [](Settings& s, Text v) { s.options.limits.work = count(v); }}}};
}

FlagGroup about_flags() {
  return {"About",
          {{"help", "", "print this summary", [](Settings& s, Text) { s.action = Action::help; }, 'h'},
           {"man-page", "", "print the man page, in roff", [](Settings& s, Text) { s.action = Action::manual; }},
           {"version", "", "print the version", [](Settings& s, Text) { s.action = Action::version; }}}};
}

}  // namespace

const std::vector<FlagGroup>& flag_groups() {
  static const std::vector<FlagGroup> groups = {output_flags(), list_flags(),  input_flags(), request_flags(),
                                                pace_flags(),   limit_flags(), about_flags()};
  return groups;
}

std::optional<Format> format_named(std::string_view name) {
  constexpr std::array<std::string_view, 8> names = {"table", "jsonl", "json", "records", "csv", "tsv", "html", "rrt"};
  const auto* const known = std::find(names.begin(), names.end(), name);
  return known == names.end() ? std::nullopt : std::optional(static_cast<Format>(known - names.begin()));
}

}  // namespace refrain::cli
