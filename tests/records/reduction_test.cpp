#include <catch2/catch.hpp>
#include <refrain/core/error.hpp>
#include <refrain/records/candidates.hpp>
#include <refrain/records/page_rrt.hpp>

#include <random>

using namespace refrain;

namespace {

std::string rrt_of(const std::string& markup, const Options& options) {
  const html::TagTree tree = html::parse(markup);
  const auto [rrt, names] = records::page_rrt(reading::PageView(tree), options);
  return rrt.to_string(names);
}

std::size_t longest_candidate(const std::string& markup, const Options& options) {
  const html::TagTree tree = html::parse(markup);
  std::size_t longest = 0;
  for (const auto& candidate : records::find_candidates(reading::PageView(tree), options)) {
    longest = std::max(longest, candidate.records.size());
  }
  return longest;
}

std::string soup(std::mt19937& random) {
  static const std::vector<std::string> pieces{"<div class=a>",
                                               "<div class='b c d e'>",
                                               "</div>",
                                               "<li>",
                                               "<ul>",
                                               "</ul>",
                                               "<p>",
                                               "<a href=x>link</a>",
                                               "<hr>",
                                               "<br>",
                                               "<h2>title</h2>",
                                               "<img>",
                                               "text",
                                               "<tr>",
                                               "<td>",
                                               "<th>",
                                               "<table>",
                                               "</table>"};
  std::string markup;
  for (int part = 0; part < 6; ++part) {
    std::string unit;
    for (std::size_t i = random() % 8; i-- > 0;) unit += pieces[random() % pieces.size()];
    for (std::size_t i = random() % 6; i-- > 0;)
      markup += unit + (random() % 3 == 0 ? pieces[random() % pieces.size()] : "");
  }
  return markup;
}

}  // namespace

TEST_CASE("similar subtrees repeat by default, and only identical ones if exact", "[records]") {
  const std::string list = "<ul><li><a href=a>x</a> y</li><li><a href=b><b>x</b></a> y</li></ul>";
  CHECK(rrt_of(list, {}) == "html(body(ul((li(#text))^2)))");
  CHECK(rrt_of(list, {.exact = true}) == "html(head body(ul(li(a(#text) #text) li(a(b(#text)) #text))))");
  CHECK(longest_candidate(list, {}) == 2);
  CHECK(longest_candidate(list, {.exact = true}) == 0);
}

TEST_CASE("the width bounds a record's siblings", "[records]") {
  std::string page;
  for (int i = 0; i < 4; ++i) page += "<h2>a</h2><p>b</p><address>c</address>";
  CHECK(rrt_of(page, {.width = 3}) == "html(body((h2(#text) p(#text) address(#text))^4))");
  CHECK(longest_candidate(page, {.width = 3}) == 4);
  CHECK(longest_candidate(page, {.width = full_width}) == 4);
  CHECK(longest_candidate(page, {.width = 2}) == 0);
  CHECK_THROWS_AS(longest_candidate(page, {.width = 0}), Error);
}

TEST_CASE("a thread of any depth has a record for each post", "[records]") {
  std::string chain;
  for (int i = 0; i < 500; ++i) chain += "<div class=post><b class=by>Ada</b><i class=on>May</i><p class=says>Yes</p>";
  for (int i = 0; i < 500; ++i) chain += "</div>";
  CHECK(longest_candidate(chain, {}) == 500);
  CHECK(longest_candidate(chain + chain, {}) == 1000);
}

TEST_CASE("the exact RRT of a page expands to its tag tree", "[records]") {
  std::mt19937 random(11);
  for (int round = 0; round < 100; ++round) {
    const std::string markup = soup(random);
    const html::TagTree tree = html::parse(markup);
    const auto [rrt, names] = records::page_rrt(reading::PageView(tree), {.exact = true, .width = full_width});
    const repeats::Tree expanded = rrt.expand();
    CAPTURE(markup);
    REQUIRE(expanded.nodes().size() == tree.size());
    bool same = true;
    for (html::NodeId node = 0; node < tree.size(); ++node) {
      same = same && expanded.nodes()[node].end == tree.end(node) &&
             names[expanded.nodes()[node].label] == tree.name(node);
    }
    REQUIRE(same);
  }
}

TEST_CASE("records are runs of siblings, in order, that overlap only as replies", "[records]") {
  std::mt19937 random(12);
  for (int round = 0; round < 1000; ++round) {
    const std::string markup = soup(random);
    const html::TagTree tree = html::parse(markup);
    const auto is_run = [&](html::NodeId begin, html::NodeId end) {
      html::NodeId node = begin;
      while (node < end && tree.parent(node) == tree.parent(begin)) node = tree.end(node);
      return node == end;
    };
    bool sound = true;
    for (const auto& candidate : records::find_candidates(reading::PageView(tree))) {
      const auto& list = candidate.records;
      sound = sound && list.size() >= (candidate.headed ? 1 : 2);
      for (std::size_t i = 0; i < list.size(); ++i) {
        sound = sound && list[i].begin < list[i].end && is_run(list[i].begin, list[i].end) &&
                is_run(list[i].replies_begin, list[i].replies_end) &&
                (i == 0 || list[i - 1].end <= list[i].begin || list[i - 1].in_replies(list[i].begin));
      }
    }
    CAPTURE(markup);
    REQUIRE(sound);
  }
}
