#include <refrain/input/codings.hpp>
#include <refrain/input/outcome.hpp>

#include "archives.hpp"

#include <support/files.hpp>

#include <catch2/catch.hpp>

#include <random>
#include <sstream>

namespace refrain::test {
namespace {

using Strings = std::vector<std::string>;

// Each page's bytes, or "!" and the kind of its error.
Strings pages_of(std::string_view bytes, const std::string& name = "file", std::size_t limit = Limits().input_bytes) {
  input::Reader reader(name, bytes, {.input_bytes = limit});
  Strings pages;
  while (const auto capture = reader.next()) {
    pages.push_back(capture->error ? "!" + std::string(refrain::name(capture->error->kind())) : capture->html);
  }
  return pages;
}

input::Capture first_of(std::string_view bytes) { return input::Reader("file", bytes, {}).next().value(); }

std::string chunked(const std::string& body) {
  std::ostringstream out;
  for (std::size_t at = 0; at < body.size(); at += 26) {
    out << std::hex << body.substr(at, 26).size() << ";ext=1\r\n" << body.substr(at, 26) << "\r\n";
  }
  return out.str() + "0\r\nTrailer: x\r\n\r\n";
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

const char* const damaged = "!damaged_input";
const char* const too_large = "!input_too_large";

TEST_CASE("a page is read whole, plain or gzipped, up to the limit") {
  const std::string page = "<p>" + std::string(GENERATE(0, 65'533, 1'500'000), 'x');
  CHECK((pages_of(page, "f", page.size()) == Strings{page}));
  CHECK((pages_of(compressed(page), "f", page.size()) == Strings{page}));
  CHECK(pages_of(page, "f", page.size() - 1) == Strings{too_large});
  CHECK(pages_of(compressed(page), "f", page.size() - 1) == Strings{too_large});
}

TEST_CASE("odd files give a page or a named error") {
  const std::string gzipped = compressed("<p>some words</p>");
  CHECK(pages_of("") == Strings{""});
  CHECK(pages_of("Note: a page\n\n<p>") == Strings{"Note: a page\n\n<p>"});
  CHECK(pages_of("<p>", "f", SIZE_MAX) == Strings{"<p>"});
  CHECK(pages_of(compressed("<p>a") + compressed("b") + std::string(9, '\0')) == Strings{"<p>ab"});
  CHECK(pages_of(gzipped.substr(0, gzipped.size() - 5)) == Strings{damaged});
  CHECK(pages_of("", "empty.warc").empty());
  CHECK(pages_of("<p>", "wrong.warc") == Strings{damaged});
  CHECK(input::Reader("/no/such/file").next().value().error.value().what() ==
        std::string("cannot open the file: No such file or directory"));
}

TEST_CASE("a WARC gives its pages, with their addresses and types") {
  const std::string type = "text/html; charset=koi8-r";
  const input::Capture capture =
      first_of(warc_response("<http://a.example/1>", "<p>", "content-type: " + type + "\r\n"));
  CHECK(capture.source == "http://a.example/1");
  CHECK(capture.archived);
  CHECK(capture.options().base_url == "http://a.example/1");
  CHECK(capture.options().content_type == type);
  CHECK(capture.options({.base_url = "http://b.example/"}).base_url == "http://b.example/");

  const std::string html = "Content-Type: text/html\r\n";
  const std::string warc = warc_record("warcinfo", "", "software: x") +
                           warc_record("request", "u", "GET / HTTP/1.1\r\n\r\n") + warc_response("u", "one") +
                           warc_response("u", "PNG", "Content-Type: image/png\r\n") +
                           warc_record("response", "u", "HTTP/1.1 301 Moved\r\n" + html + "\r\nmoved") +
                           warc_record("response", "u", "HTTP/1.1 100 Continue\r\n\r\nHTTP/2 200\n" + html + "\ntwo") +
                           warc_record("response", "dns:a.example", "192.0.2.1", "Content-Type: text/dns\r\n") +
                           warc_record("revisit", "u", "HTTP/1.1 200 OK\r\n" + html + "\r\n") +
                           warc_record("resource", "u", "three", html) + warc_response("u", "untyped text", "") +
                           warc_response("u", "<!-- x --><HTML>", "") + warc_response("u", warc_response("v", "inner"));
  const Strings expected = {"one", "two", "three", "<!-- x --><HTML>", warc_response("v", "inner")};
  CHECK(pages_of(warc) == expected);
  CHECK(pages_of(compressed(warc)) == expected);
}

TEST_CASE("an archived body is decoded") {
  const std::string page = "<html><p>brotli brotli brotli brotli brotli</p></html>";
  const std::string brotli(
      "\x1B\x35\x00\xF8\xC5\x6D\x6C\xDD\xD6\x10\xDF\x68\x15\x18\x45\x98\x83\x00\xC3\x54\x26\xF0\xC3\x4B\x5B\x94\x47\xC4"
      "\x31\x7F\xAD\x0E\x19\xA2\x02",
      35);
  const std::string in_chunks = "Transfer-Encoding: chunked";
  const std::vector<std::tuple<std::string, std::string, std::string>> cases = {
      {in_chunks, chunked(page), page},
      {"Content-Encoding: GZIP", compressed(page), page},
      {"Content-Encoding: deflate", compressed(page, MAX_WBITS), page},
      {"Content-Encoding: deflate", compressed(page, -MAX_WBITS), page},
      {"Content-Encoding: br", brotli, page},
      {"Content-Encoding: br, gzip\r\n" + in_chunks, chunked(compressed(brotli)), page},
      {"Content-Encoding: gzip\r\n" + in_chunks, page, page},  // Stored decoded, under the original headers.
      {"Content-Encoding: br", page, page},
      {in_chunks, chunked(page).substr(0, 50), damaged},
      {"Content-Encoding: br", brotli.substr(0, 20), "!truncated"},
      {"Content-Encoding: gzip", compressed(page).substr(0, 20), "!truncated"},
      {"Content-Encoding: gzip", compressed(page) + "<!-- cached -->", page},
      {"Content-Encoding: compress", "\x1F\x9D", damaged},
      {"Content-Encoding: gzip", compressed(std::string(1001, ' ')), too_large},
  };
  for (const auto& [headers, body, expected] : cases) {
    CAPTURE(headers, body);
    const std::string record = warc_response("u", body, "Content-Type: text/html\r\n" + headers + "\r\n");
    CHECK(pages_of(record + warc_response("u", "next"), "f", 1000) == Strings{expected, "next"});
  }
  CHECK(input::undo_codings("BR, gzip", compressed(brotli), 1000) == page);
  CHECK(pages_of(warc_response("u", "9\r\n<p>cut", "Content-Type: text/html\r\n" + in_chunks + "\r\n",
                               "WARC-Truncated: length\r\n")) == Strings{"<p>cut"});
}

TEST_CASE("a damaged record is reported once, and the good ones are kept") {
  const std::string good = warc_response("http://a.example/", "middle");
  const std::string length = "Content-Length: 50";
  const std::string bad =
      GENERATE_COPY(replaced(good, length, "Content-Length: 45"), replaced(good, length, "Content-Length: 90"),
                    replaced(good, length, "Content-Length: 99999999999"), replaced(good, length, "Content-Length: -1"),
                    replaced(good, "WARC/1.0", "WARX/1.0"), replaced(good, "HTTP/1.1", "XXXX/1.1"), good.substr(0, 25),
                    good.substr(0, 31), good.substr(0, good.size() - 20), std::string("junk\0WARC/ junk", 15));
  CAPTURE(bad);
  const std::string first = warc_response("u", "first");
  const std::string last = warc_response("u", "last");
  CHECK(pages_of(first + bad + last) == Strings{"first", damaged, "last"});
  CHECK(pages_of(compressed(first) + compressed(bad) + compressed(last)) == Strings{"first", damaged, "last"});
  CHECK(pages_of(bad + last, "x.warc") == Strings{damaged, "last"});
  CHECK(pages_of(first + bad) == Strings{"first", damaged});
}

TEST_CASE("the error for a damaged record says where and why") {
  const std::string record = warc_response("http://a.example/", "some words");
  const input::Capture capture = first_of(record.substr(0, record.size() - 8));
  CHECK(capture.source == "file");
  CHECK(capture.error.value().what() == std::string("damaged record at byte 0 (http://a.example/): it is cut off"));
}

TEST_CASE("damage anywhere in a gzip member costs that record alone") {
  std::mt19937 random(3);
  std::string text;
  while (text.size() < 400) text += std::to_string(random() % 1000) + ' ';
  const std::string first = compressed(warc_response("u", "first"));
  const std::string member = compressed(warc_response("u", text));
  const std::string last = compressed(warc_response("u", "last"));
  // Damage to the member's time stamp or trailer may leave its page whole; it must never give a changed one.
  const auto other_pages = [&](const std::string& middle, const std::string& end) {
    Strings pages = pages_of(first + middle + end);
    if (pages == Strings{"first", text, "last"}) pages[1] = damaged;
    std::erase(pages, text);
    return pages;
  };
  for (std::size_t at = 0; at < member.size(); ++at) {
    CAPTURE(at);
    std::string flipped = member;
    flipped[at] = static_cast<char>(flipped[at] ^ 0x40);
    CHECK(other_pages(flipped, last) == Strings{"first", damaged, "last"});
    if (at == 0) continue;
    CHECK(other_pages(member.substr(0, at), "") == Strings{"first", damaged});
    CHECK(other_pages(member.substr(0, at), last) == Strings{"first", damaged, "last"});
  }
}

TEST_CASE("long records are passed over or refused, and reading goes on") {
  const std::string bulk(9 << 20, 'x');
  const std::string video = warc_response("u", bulk, "Content-Type: video/mp4\r\n");
  const std::string next = warc_response("u", "next");
  CHECK(pages_of(video + warc_response("u", bulk) + next, "f", 1000) == Strings{too_large, "next"});
  CHECK((pages_of(warc_response("u", bulk)) == Strings{bulk}));
}

TEST_CASE("a page's failure is an outcome like any other") {
  const std::string page =
      "<ul><li><a href=a>Copper kettle</a> $20<li><a href=b>Iron pan</a> $30<li><a href=c>Pot</a> $9";
  const input::Capture capture = first_of(warc_response("http://a.example/", page));
  CHECK(input::extract(capture).page == extract(page, {.base_url = "http://a.example/"}));
  CHECK_THAT(input::extract(capture, {.limits = {.depth = 2}}).jsonl(),
             Catch::StartsWith(R"({"source":"http://a.example/","error":{"kind":"too_deep")"));
  CHECK(input::extract(first_of("WARC/1.0\r\n")).error.value().kind() == ErrorKind::damaged_input);
  CHECK(input::attempt([] { throw std::bad_alloc(); }).value().kind() == ErrorKind::out_of_memory);
  CHECK(input::attempt([] { throw std::out_of_range("bug"); }).value().kind() == ErrorKind::internal);
}

TEST_CASE("MHTML that Chromium saved gives its page") {
  const input::Capture capture = input::Reader(fixture("input/chromium.mhtml")).next().value();
  CHECK(capture.url == "http://127.0.0.1:8000/books/");
  CHECK_THAT(capture.html, Catch::StartsWith("<!DOCTYPE html>") && Catch::EndsWith("</html>") &&
                               Catch::Contains("Cien años de soledad") && Catch::Contains("<ul class=\"books\">"));
}

TEST_CASE("MHTML's root part is found and decoded") {
  const std::string head = "MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\tboundary=\"b;1\"";
  const std::string part = "\r\n--b;1\r\nContent-Type: text/html\r\n";
  const std::string end = "\r\n--b;1--\r\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {head + "\r\n" + part + "\r\nraw\r\n--b;1x" + part + "\r\nframe" + end, "raw\r\n--b;1x"},
      {head + "\r\n" + part + "Content-Transfer-Encoding: Quoted-Printable\r\n\r\na=3Db= \r\nc=c3=A9 =x" + end,
       "a=bcé =x"},
      {head + "\r\n" + part + "Content-Transfer-Encoding: base64\r\n\r\nPHA+\r\nw6k=" + end, "<p>é"},
      {head + "; start=\"<r>\"\r\n" + part + "\r\nframe" + part + "Content-ID: <r>\r\n\r\nroot" + end, "root"},
      {head + "\r\n\r\n--b;1\r\nContent-Type: multipart/alternative; boundary=in\r\n\r\n--in\r\n\r\ntext\r\n--in--" +
           part + "\r\nafter" + end,
       "after"},
      {"From: x\nMIME-Version: 1.0\nContent-Type: text/html\n\nalone", "alone"},
      {head + "\r\n" + part + "\r\ncut", damaged},
      {head + "\r\n\r\n--b;1\r\nContent-Type: image/png\r\n\r\nPNG" + end, damaged},
      {head + "\r\n" + part + "\r\n" + std::string(101, 'x') + end, too_large},
  };
  for (const auto& [message, expected] : cases) {
    CAPTURE(message);
    CHECK(pages_of(message, "f", 100) == Strings{expected});
  }
}

}  // namespace
}  // namespace refrain::test
