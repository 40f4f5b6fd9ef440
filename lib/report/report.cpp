// A page cannot act because its copy holds only inert markup. Should that fail, the copy is in a sandboxed frame
// without scripts, and the Content-Security-Policy allows no load, and no script but the report's own.
#include <refrain/report.hpp>

#include "assets.hpp"
#include "list_card.hpp"
#include "markup.hpp"
#include "page_copy.hpp"
#include "placed_list.hpp"

#include <refrain/encoding/decode.hpp>
#include <refrain/extract/document.hpp>
#include <refrain/refrain.hpp>

namespace refrain {
namespace reporting {
namespace {

// CMake gives the script's hash in hexadecimal, and a policy wants it in base 64.
std::string base64_of_hex(std::string_view hex) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  for (std::size_t at = 0; at < hex.size(); at += 3) {
    std::string digits(hex.substr(at, 3));
    digits.resize(3, '0');
    const std::size_t bits = std::stoul(digits, nullptr, 16);
    out += alphabet[bits / 64];
    if (at + 1 < hex.size()) out += alphabet[bits % 64];
  }
  out.resize((out.size() + 3) / 4 * 4, '=');
  return out;
}

// A file's name can be any bytes.
std::string valid_utf8(std::string_view bytes) { return std::string(encoding::decode(bytes, "utf-8").text()); }

void write_title_bar(std::string_view source, const Page& page, Markup& out) {
  std::string title = source.empty() ? page.url : valid_utf8(source);
  if (title.empty()) title = "Page";
  out << "<section class=page><header class=top><span class=brand>Refrain</span><h1>" << Text{title} << "</h1><dl>";
  if (!page.url.empty() && page.url != title) out << "<div><dt>address<dd>" << Text{page.url} << "</div>";
  if (!page.next.empty()) out << "<div><dt>next<dd>" << Text{page.next} << "</div>";
  if (!page.encoding.empty()) out << "<div><dt>encoding<dd>" << Text{page.encoding} << "</div>";
  out << "</dl></header>\n";
}

// With scripts on, `noscript` holds plain text, from which the script makes the frame when its page is first shown.
// So a report on thousands of pages opens as quickly as one.
void write_viewer(const PageCopy& copy, Markup& out) {
  out << "<div class=viewer><div class=frame><noscript><iframe title=\"The page\" sandbox=allow-same-origin";
  out.attribute("srcdoc", copy.html) << "></iframe></noscript>";
  if (copy.look != Look::plain) {
    out << "<label class=look><input type=checkbox autocomplete=off" << (copy.look == Look::own ? " checked" : "")
        << ">Page&rsquo;s own styles</label>";
  }
  out << "</div><aside class=record aria-live=polite hidden></aside></div>\n";
}

void write_notice(std::string_view heading, std::string_view message, Markup& out) {
  out << "<div class=notice><h2>" << heading << "</h2><p>" << Text{message} << "</div>";
}

}  // namespace
}  // namespace reporting

std::string report_opening() {
  using namespace reporting;
  Markup out;
  out << "<!doctype html>\n<html lang=en><meta charset=utf-8>\n<meta http-equiv=Content-Security-Policy content=\""
      << content_policy << "; script-src 'sha256-" << base64_of_hex(assets::report_js_sha256) << "'\">\n"
      << "<meta name=viewport content=\"width=device-width\"><link rel=icon href=\"data:,\">\n"
      << "<title>Refrain report</title>\n<style>" << assets::hues_css << assets::report_css << "</style>\n<body>\n";
  return out.take();
}

std::string report_section(std::string_view html, const Page& page, const Options& options, std::string_view source) {
  using namespace reporting;
  const Document document(html, options);
  const std::vector<PlacedList> lists = place_lists(document, page);
  Markup out;
  write_title_bar(source, page, out);
  write_viewer(copy_page(document.view(), lists), out);
  out << "<div class=lists>\n";
  for (const PlacedList& list : lists) write_card(list, out);
  if (lists.empty()) write_notice("No records", page.note, out);
  out << "</div></section>\n";
  return out.take();
}

std::string report_failure(std::string_view source, std::string_view message) {
  using namespace reporting;
  Markup out;
  write_title_bar(source, {}, out);
  out << "<div class=failure>";
  write_notice("This page failed", valid_utf8(message), out);
  out << "</div></section>\n";
  return out.take();
}

std::string report_closing() { return "<script>" + std::string(reporting::assets::report_js) + "</script>\n"; }

std::string report(std::string_view html, const Options& options, std::string_view source) {
  return report_opening() + report_section(html, extract(html, options), options, source) + report_closing();
}

}  // namespace refrain
