#include <catch2/catch.hpp>
#include <refrain/paging/next.hpp>

#include <string>
#include <vector>

namespace refrain::paging {
namespace {

const std::string site = "https://shop.example";

struct Case {
  std::string why;
  std::string html;
  std::string next;           ///< From the root of the site, or "" for none.
  std::string page = "/tea";  ///< Likewise.
};

std::string next_of(const std::string& html, const std::string& page_url) {
  const html::TagTree tree = html::parse(html);
  return find_next(reading::PageView(tree), url::Base(page_url), page_url);
}

void check(const std::vector<Case>& cases) {
  for (const Case& c : cases) {
    CAPTURE(c.why, c.html);
    CHECK(next_of(c.html, site + c.page) == (c.next.empty() ? "" : site + c.next));
  }
}

TEST_CASE("rel=next gives the next page") {
  check({
      {"in the head", "<link rel=next href=/b>", "/b"},
      {"among other relations", "<a rel='nofollow NEXT' href=/b>→</a>", "/b"},
      {"in a language that is not known", "<a rel=next href=?page=2>Nesaf</a>", "/tea?page=2"},
      {"a blog's next post, in the head", "<link rel=next title='Green tea' href=/green>", ""},
      {"a blog's next post", "<a rel=next href=/green>Green tea</a>", ""},
      {"also if it is styled as a pager", "<p class=pager><a rel=next href=/green>How to brew green tea well</a>", ""},
      {"a forum's next topic", "<link rel=next href='?t=7&view=next'><a href='?t=7&view=next'>next</a>", ""},
      {"the page itself", "<link rel=next href=/tea#top>", ""},
  });
}

TEST_CASE("The word for next gives the next page") {
  const std::string label = GENERATE(
      "Next", "NEXT PAGE", "[Next >>]", "Next 25 recipes", "Go to next page, page 2", "« Older posts", "Nächste Seite",
      "Weiter ›", "Page suivante", "Siguiente", "Próxima página", "Pagina successiva", "Volgende", "Następna",
      "Следующая страница", "ДАЛЕЕ", "Sonraki", "التالي", "下一页", "下一頁", "次へ", "次の20件", "다음", "Trang sau",
      "<span>Next</span><span>page</span>", "<img src=a.gif alt='Next page'>", "<svg><title>Next</title></svg>");
  CAPTURE(label);
  CHECK(next_of("<a href=/a>Previous</a> <a href=/b>" + label + "</a> <a href=/z>Last</a>", site) == site + "/b");
}

TEST_CASE("Other things that are next are not pages") {
  const std::string label =
      GENERATE("Next article", "Next post »", "Next: Green tea", "Next month", "Next 7 days", "Next Day Delivery",
               "The Next Web", "Nächstes Thema", "Article suivant", "下一篇", "次の記事", "Forward", "More");
  CAPTURE(label);
  CHECK(next_of("<a href=/b>" + label + "</a>", site).empty());
}

TEST_CASE("Links that do not lead to another page are passed over") {
  check({
      {"a script", "<a href='javascript:go(2)'>Next</a>", ""},
      {"a fragment", "<a href=#>Next</a><a href=''>Next</a>", ""},
      {"a disabled link", "<a class='btn is-disabled' href=?page=2>Next</a>", ""},
      {"a disabled wrapper", "<li class=disabled><a href=?page=2>Next</a></li>", ""},
      {"disabled for screen readers", "<a aria-disabled=true href=?page=2>Next</a>", ""},
      {"a style for when it is disabled", "<a class='disabled:opacity-50' href=?page=2>Next</a>", "/tea?page=2"},
      {"a carousel", "<div class=carousel><a class=next href=/slide2>Next</a></div>", ""},
      {"a carousel above the pager", "<p class=slider><a href=/s2>Next</a><p><a href=/b>Next</a>", "/b"},
      {"a label that says more than the text", "<a aria-label='Next month' href=/may>Next</a>", ""},
      {"a class that says more than the text", "<a class=next-post href=/green>Next</a>", ""},
      {"links between posts", "<nav class=post-navigation><a rel=next href=/green>→</a></nav>", ""},
      {"'read on' under each teaser", "<a href=/a>weiter</a><a href=/b>weiter</a><a href=/c>weiter</a>", ""},
  });
}

TEST_CASE("Arrows and icons count in a pager or with a page's address") {
  check({
      {"an arrow alone", "<a href=/green>›</a>", ""},
      {"in a pager", "<p class=pagination><a href=/b>›</a>", "/b"},
      {"with a page number", "<a href=/tea/page/2/>»</a>", "/tea/page/2/"},
      {"an icon", "<li class=pagerNext><a href=/b><i></i></a></li>", "/b"},
      {"an icon font", "<a href=?page=2><i class='fa fa-chevron-right'></i></a>", "/tea?page=2"},
      {"an image", "<a href=?start=20><img src=/img/next.gif></a>", "/tea?start=20"},
      {"load more", "<a href=?page=2>Load more</a>", "/tea?page=2"},
      {"one arrow before two", "<p class=pager><a href=?page=4>›</a><a href=?page=9>»</a>", "/tea?page=4",
       "/tea?page=3"},
      {"an arrow to a bar", "<p class=pager><a href=?page=9>&gt;|</a>", ""},
      {"an arrow called last", "<p class=pager><a class=last href=?page=9>»</a>", ""},
      {"an arrow titled last", "<p class=pager><a title='Last page' href=?page=9>»</a>", ""},
      {"an arrow that wraps round", "<p class=pager><a href=?page=1>›</a>", "", "/tea?page=9"},
      {"an archive that counts down", "<a href=?page=8>Older posts</a>", "/tea?page=8", "/tea?page=9"},
  });
}

TEST_CASE("The number after the current one gives the next page") {
  check({
      {"plain text is current", "<a href=/a>1</a> | <b>2</b> | <a href=/c>3</a> | <a href=/d>4</a>", "/c"},
      {"two pages", "Pages: [1] <a href=?page=2>2</a>", "/tea?page=2"},
      {"a class is current", "<p class=pager><a href=/a>1</a><a class=active href=/b>2</a><a href=/c>3</a>", "/c"},
      {"the page's address is current", "<a href=/a>1</a> <a href=/b>2</a> <a href=/c>3</a>", "/c", "/b"},
      {"nothing is marked", "<a href=?page=1>1</a> <a href=?page=2>2</a> <a href=?page=3>3</a>", "/tea?page=2"},
      {"ranges", "1-10 <a href=/b>11-20</a> <a href=/c>21-30</a>", "/b"},
      {"a number before an arrow to the end", "<p class=pager>1 <a href=?page=2>2</a> <a href=?page=9>»</a>",
       "/tea?page=2"},
      {"the last page", "<p class=pager><a href=?page=1>1</a> <a href=?page=2>2</a> <b>3</b>", "", "/tea?page=3"},
      {"a topic's pages in a forum's list", "<p class=pages><a href=/t7>1</a> <a href=/t7?page=2>2</a>", ""},
      {"figures in a table", "<table><tr><td>1<td><a href=/replies>2</a>", ""},
      {"a calendar", "<table><tr><th>May<tr><td>1<td><a href=/2>2</a><td><a href=/3>3</a><td>4<td>5<td>6<td>7</table>",
       ""},
      {"of two pagers, the one outside a sidebar",
       "<p>Many results <a href=/b>Next</a><aside><a href=/news?page=2>Next</a></aside>", "/b"},
      {"of two pagers, the lower", "<a href=?shops=2>Next</a><p>Results<p><a href=?teas=2>Next</a>", "/tea?teas=2"},
  });
}

TEST_CASE("A pager is found below any number of other arrows") {
  std::string html;
  for (int row = 0; row < 1000; ++row) html += "<p><a href=/item/" + std::to_string(row) + ">›</a>";
  CHECK(next_of(html + "<p><a href=/b>Next</a>", site) == site + "/b");
}

TEST_CASE("Without an address, the link stays as written") {
  CHECK(next_of("<a href='page2.html'>Next</a>", "") == "page2.html");
}

}  // namespace
}  // namespace refrain::paging
