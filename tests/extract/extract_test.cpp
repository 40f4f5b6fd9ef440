#include <catch2/catch.hpp>
#include <refrain/core/ascii.hpp>
#include <refrain/extract/reduce.hpp>
#include <refrain/refrain.hpp>

#include <future>

#include "support/files.hpp"

using namespace refrain;

namespace {

const std::string linked_list =
    "<ul><li><a href='p/1'>Iron kettle</a><p>$4</p></li><li><a href='p/2'>Clay pot</a><p>$5</p></li>"
    "<li><a href='p/3'>Tin mug</a><p>$6</p></li></ul>";

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string with_upper_case_tags(std::string page) {
  bool in_name = false;
  for (char& c : page) {
    in_name = c == '<' || (in_name && (c == '/' || ascii::is_alnum(c)));
    if (in_name && ascii::is_lower(c)) c = static_cast<char>(c - 'a' + 'A');
  }
  return page;
}

}  // namespace

TEST_CASE("the demonstration page gives its products", "[extract]") {
  const Page page = extract(test::read_file(test::fixture("shop.html")));
  CHECK(page.url == "https://shop.example/tea");
  CHECK(page.next == "https://shop.example/tea?page=2");
  CHECK(page.encoding == "utf-8");
  REQUIRE(page.lists.size() == 1);
  REQUIRE(page.lists[0].records.size() == 6);
  const Record& record = page.lists[0].records[3];
  CHECK(record.xpath == std::vector<std::string>{"/html/body/div/main/ul[1]/li[5]"});
  CHECK(record.text == "Sale Whistling kettle Fennwick 4.2 / 5 $29.90 Add to basket");
  CHECK(record.get("title") == "Whistling kettle");
  CHECK(record.get("link") == "https://shop.example/p/whistler");
  CHECK(record.get("image") == "https://shop.example/i/whistler.jpg");
  CHECK(record.get("price") == "$29.90");
}

TEST_CASE("links are resolved against the best address there is", "[extract]") {
  const std::string canonical = "<link rel=canonical href='https://c.example/x/'>";
  const auto [head, given, link] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"", "", "p/1"},
      {canonical, "https://g.example/y/", "https://g.example/y/p/1"},
      {canonical, "", "https://c.example/x/p/1"},
      {"<link rel=canonical href='/relative'>", "", "p/1"},
      {"<meta property='og:url' content='https://o.example/'>", "", "https://o.example/p/1"},
      {"<!-- saved from url=(0020)https://s.example/z/ -->" + canonical, "", "https://s.example/z/p/1"},
      {"<!-- saved from url=(0014)about:internet -->" + canonical, "", "https://c.example/x/p/1"},
      {"<base href='/b/'>" + canonical, "", "https://c.example/b/p/1"},
      {"<base href='https://b.example/'><base href='https://second.example/'>", "", "https://b.example/p/1"},
  }));
  CAPTURE(head, given);
  CHECK(extract(head + linked_list, {.base_url = given}).lists.at(0).records.at(0).get("link") == link);
}

TEST_CASE("saved variants of a page give the same lists", "[extract]") {
  for (const auto& path : test::fixture_pages("records")) {
    CAPTURE(path.stem());
    const std::string page = test::read_file(path);
    const std::vector<List> lists = extract(page).lists;
    std::string pretty = page;
    for (const char* tag : {"<div", "<p", "<li", "<tr", "<td", "<ul", "<h"}) {
      pretty = replace_all(pretty, tag, std::string("\n\t  ").append(tag));
    }
    const std::string xhtml = replace_all(replace_all(page, "<br>", "<br />"), "<hr>", "<hr />");
    CHECK(extract(replace_all(page, "\n", "\r\n")).lists == lists);
    CHECK(extract(replace_all(page, ">\n<", "><")).lists == lists);
    CHECK(extract(with_upper_case_tags(page)).lists == lists);
    CHECK(extract(pretty).lists == lists);
    CHECK(extract("<?xml version='1.0'?>\n" + xhtml).lists == lists);
  }
}

TEST_CASE("a page without the list says why", "[extract]") {
  CHECK(extract("").note == "no list found: the page has no text");
  CHECK(extract(test::read_file(test::fixture("records/article.html"))).note == "no list found");
  CHECK_THAT(extract(test::read_file(test::fixture("cases/js-only-shell.html"))).note, Catch::Contains("JavaScript"));
  CHECK(extract(linked_list, {.list = 2}).note == "no list 2: the page has 1");
  CHECK(extract(linked_list, {.list = 1}) == extract(linked_list));
  CHECK(extract(linked_list).note.empty());
}

TEST_CASE("reduce gives the RRT and its size", "[extract]") {
  const Reduction reduction = reduce("<ul><li>a<li>b<li>c</ul>", {.exact = true});
  CHECK(reduction.rrt == "html(head body(ul((li(#text))^3)))");
  CHECK(reduction.nodes == 10);
  CHECK(reduction.size == 7);
}

TEST_CASE("extract gives the same on many threads at once", "[extract][threads]") {
  std::vector<std::string> pages;
  for (const auto& path : test::fixture_pages("cases")) pages.push_back(test::read_file(path));
  const auto extract_all = [&] {
    std::vector<Page> results;
    results.reserve(pages.size());
    for (const std::string& page : pages) results.push_back(extract(page));
    return results;
  };
  std::array<std::future<std::vector<Page>>, 4> others;
  for (auto& other : others) other = std::async(std::launch::async, extract_all);
  const std::vector<Page> expected = extract_all();
  for (auto& other : others) CHECK(other.get() == expected);
}
