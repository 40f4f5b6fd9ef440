#include "help.hpp"

#include "flags.hpp"

#include <refrain/core/ascii.hpp>

#include <array>

namespace refrain::cli {
namespace {

constexpr std::string_view description =
    "Finds the lists of records in web pages and prints them as tables, with no selectors. An INPUT is a file (HTML, "
    "MHTML or WARC, each perhaps gzipped), a directory, an http(s) URL, or - for standard input.";

constexpr std::string_view exit_statuses =
    "0 if records were found, 1 if none were, and 2 if an option was wrong, the output failed, or an input failed (the "
    "others are still processed).";

struct Example {
  std::string_view command;
  std::string_view purpose;
};

constexpr std::array<Example, 6> examples = {{
    {"refrain page.html", "Show the page's main list."},
    {"refrain https://shop.example/kettles --pages 40 -o kettles.csv", "Put a whole listing in one spreadsheet."},
    {"refrain page.html --save-template shop.json", "Learn a layout; its columns can then be renamed or dropped."},
    {"refrain --template shop.json saved/ -o all.csv", "Get those same columns from other pages."},
    {"refrain crawl.warc.gz -o pages.jsonl", "Extract every page of a crawl, on all cores."},
    {"refrain page.html --all -o report.html", "See where each list is, and why it ranks there."},
}};

// Appends `text` to a line that has been begun, in lines of 80 columns that start at the column `indent`.
void append_wrapped(std::string& out, std::string_view text, std::size_t indent) {
  std::size_t column = out.size() - (out.rfind('\n') + 1);
  ascii::for_each_word(text, [&](std::string_view word) {
    if (column + 1 + word.size() > 80) {
      out += '\n';
      column = 0;
    }
    const std::size_t gap = column <= indent ? indent - column : 1;
    out.append(gap, ' ').append(word);
    column += gap + word.size();
  });
  out += '\n';
}

std::string roff(std::string_view text) {
  std::string out;
  for (const char c : text) out += c == '-' ? "\\-" : c == '"' ? "\\(dq" : std::string(1, c);
  return out;
}

std::string roff_entry(const Flag& flag) {
  std::string entry = ".TP\n";
  if (flag.letter != '\0') entry += std::string("\\fB\\-") + flag.letter + "\\fR, ";
  entry += "\\fB" + roff("--" + flag.name) + "\\fR";
  if (!flag.value.empty()) entry += " \\fI" + flag.value + "\\fR";
  return entry + '\n' + roff(flag.help) + '\n';
}

}  // namespace

std::string help_text() {
  std::string out = "Usage: refrain [OPTIONS] INPUT...\n\n";
  append_wrapped(out, description, 0);
  for (const FlagGroup& group : flag_groups()) {
    out += '\n' + group.title + ":\n";
    for (const Flag& flag : group.flags) {
      out += flag.letter == '\0' ? std::string(6, ' ') : std::string("  -") + flag.letter + ", ";
      out += "--" + flag.name + ' ' + flag.value;
      append_wrapped(out, flag.help, 28);
    }
  }
  out += "\nExamples:\n";
  for (const Example& example : examples) {
    out.append("  ").append(example.command).append("\n");
    append_wrapped(out, example.purpose, 6);
  }
  out += "\nExit status:\n";
  append_wrapped(out, exit_statuses, 2);
  return out;
}

std::string man_page() {
  std::string out =
      ".\\\" Written by refrain --man-page; edit flags.cpp or help.cpp instead.\n"
      ".TH REFRAIN 1 \"\" Refrain \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\nrefrain \\- turn web pages into tables of their records\n"
      ".SH SYNOPSIS\n\\fBrefrain\\fR [\\fIOPTIONS\\fR] \\fIINPUT\\fR...\n";
  out +=
      ".SH DESCRIPTION\n" + roff(description) + "\n.PP\nData goes to standard output and messages to standard error.\n";
  out += ".SH OPTIONS\n";
  for (const FlagGroup& group : flag_groups()) {
    out += ".SS " + group.title + '\n';
    for (const Flag& flag : group.flags) out += roff_entry(flag);
  }
  out += ".SH EXIT STATUS\n" + roff(exit_statuses) + '\n';
  out +=
      ".SH ENVIRONMENT\n"
      ".TP\n.B COLUMNS\nthe width of a table, in place of the terminal's\n"
      ".TP\n.B TMPDIR\nwhere the rows of a large csv or tsv wait for its header\n"
      ".TP\n.BR http_proxy \", \" https_proxy \", \" no_proxy\nthe proxy, as for \\fBcurl\\fR(1)\n"
      ".SH EXAMPLES\n";
  for (const Example& example : examples)
    out += ".TP\n.B " + roff(example.command) + '\n' + roff(example.purpose) + '\n';
  return out + ".SH SEE ALSO\n.BR refrain\\-seq (1)\n";
}

}  // namespace refrain::cli
