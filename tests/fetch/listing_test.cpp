#include <catch2/catch.hpp>

#include <map>

#include "helpers.hpp"
#include "server/shop.hpp"

namespace refrain::fetch {
namespace {

using test::shop_page;
using Site = std::map<std::string, HttpReply>;

HttpServer::Handler serve(const Site& site) {
  return [&site](const HttpRequest& request) {
    return site.contains(request.target) ? site.at(request.target) : HttpReply{.status = 404};
  };
}

std::string replaced(std::string text, std::string_view old, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += with.size())
    text.replace(at, old.size(), with);
  return text;
}

struct Reading {
  List list;
  Ending ending;
};

Reading read_listing(const std::string& url, std::size_t pages = 10, const Settings& settings = brisk()) {
  Client client(settings);
  Listing listing(client, url, pages);
  List list = listing.read_all();
  return {std::move(list), listing.ending()};
}

TEST_CASE("A listing with redirects, a 503 and a loop gives each record once") {
  const HttpServer server(test::paginated_shop);
  const auto [list, ending] = read_listing(server.url());
  const std::vector<test::Product> products = test::shop_products();
  REQUIRE(list.records.size() == products.size());
  for (std::size_t i = 0; i < products.size(); ++i) {
    CHECK(list.records[i].get("title") == products[i].title);
    CHECK(list.records[i].get("link") == server.url(products[i].path));
    CHECK(list.records[i].get("price") == products[i].price);
  }
  CHECK(list.columns.size() == 3);
  CHECK(ending.reason == Stop::loop);
  CHECK(server.targets() == "/ /shop/page1 /robots.txt /shop/page2 /shop/page2 /old/page3 /shop/page3 /shop/page4");
}

TEST_CASE("No more pages are asked for than are wanted") {
  const HttpServer server(test::paginated_shop);
  const auto [list, ending] = read_listing(server.url("/shop/page3"), 1);
  CHECK(list.records.size() == 5);
  CHECK(ending.reason == Stop::page_limit);
  CHECK(ending.url == server.url("/shop/page4"));
  CHECK(server.targets() == "/shop/page3");
  CHECK(read_listing(server.url(), 3).list.records.size() == 15);
}

TEST_CASE("A listing says why it ends, and keeps the pages before") {
  struct Case {
    HttpReply third;
    Stop reason;
    std::string message;
  };
  Site site{{"/1", html_reply(shop_page(1, "/2"))},
            {"/2", html_reply(shop_page(2, "/3"))},
            {"/robots.txt", {.body = "User-agent: *\nDisallow: /private"}}};
  const std::vector<Case> cases{
      {redirect_to("/1"), Stop::loop, "leads back to"},
      {html_reply(shop_page(2, "/4")), Stop::nothing_new, "has no record that"},
      {html_reply(replaced(shop_page(2, "/4"), "item/", "from3/item/")), Stop::nothing_new, "has no record that"},
      {html_reply("<h1>No more tea things</h1>"), Stop::no_list, "does not have the first page's list"},
      {redirect_to("/private/3"), Stop::disallowed, "robots.txt forbids"},
      {{.status = 500}, Stop::failed, "/3: the server answered HTTP 500"},
  };
  for (const auto& [third, reason, message] : cases) {
    site["/3"] = third;
    const HttpServer server(serve(site));
    const auto [list, ending] = read_listing(server.url("/1"));
    CHECK_THAT(ending.message, Catch::Contains(message));
    CHECK(ending.reason == reason);
    CHECK(ending.error.has_value() == (reason == Stop::failed));
    CHECK(list.records.size() == 10);
    CHECK_THAT(server.targets(), !Catch::Contains("/private") && !Catch::Contains("/4"));
  }
}

TEST_CASE("robots.txt binds followed links, but not the page that was asked for") {
  const auto [robots, reason] = GENERATE(table<HttpReply, Stop>(
      {{{.body = "User-agent: refrain\nDisallow: /"}, Stop::disallowed}, {{.status = 503}, Stop::failed}}));
  const Site site{{"/1", html_reply(shop_page(1, "/2"))}, {"/robots.txt", robots}};
  const HttpServer server(serve(site));
  const auto [list, ending] = read_listing(server.url("/1"), 10, {.retries = 0});
  CHECK(list.records.size() == 5);
  CHECK(ending.reason == reason);
  CHECK(server.targets() == "/1 /robots.txt");
}

TEST_CASE("Crawl-delay spaces the pages out") {
  const Site site{{"/1", html_reply(shop_page(1, "/2"))},
                  {"/2", html_reply(shop_page(2, ""))},
                  {"/robots.txt", {.body = "User-agent: *\nCrawl-delay: 0.1"}}};
  const HttpServer server(serve(site));
  CHECK(read_listing(server.url("/1")).ending.reason == Stop::last_page);
  CHECK(server.requests().at(2).arrival - server.requests().at(0).arrival >= 100ms);
}

TEST_CASE("Another site is not visited") {
  const HttpServer other(test::paginated_shop);
  const std::string away = other.url("/shop/page2", "localhost");
  const Site site{{"/link", html_reply(shop_page(1, away))},
                  {"/hop", html_reply(shop_page(1, "/out"))},
                  {"/out", redirect_to(away)}};
  const HttpServer server(serve(site));
  CHECK(read_listing(server.url("/link")).ending.reason == Stop::other_site);
  CHECK(read_listing(server.url("/hop")).ending.reason == Stop::other_site);
  CHECK(other.requests().empty());
}

TEST_CASE("A listing that moved to another host is followed there, without the caller's headers") {
  const HttpServer moved(test::paginated_shop);
  const HttpServer server(always(redirect_to(moved.url("/", "localhost"))));
  CHECK(read_listing(server.url(), 10, {.headers = {"X-Api-Key: key"}, .retry_wait = 1ms}).list.records.size() == 20);
  CHECK(server.requests().at(0).header("X-Api-Key") == "key");
  for (const HttpRequest& request : moved.requests()) CHECK(request.header("X-Api-Key").empty());
}

TEST_CASE("A record that is pinned to each page comes once") {
  const auto pinned = [](const std::string& page) {
    return html_reply(replaced(
        page, "<ul class=\"products\">",
        R"(<ul class="products"><li class="product"><h2><a href="/gift">Gift card</a></h2><span class="price">$5.00</span></li>)"));
  };
  const Site site{{"/1", pinned(shop_page(1, "/2"))}, {"/2", pinned(shop_page(2, ""))}};
  const HttpServer server(serve(site));
  const List list = read_listing(server.url("/1")).list;
  REQUIRE(list.records.size() == 11);
  CHECK(list.records[0].get("title") == "Gift card");
  CHECK(list.records[6].get("title") == "Enamel kettle");
}

TEST_CASE("Later pages keep the first page's columns and add their own, unless a template fixes them") {
  const Site site{{"/1", html_reply(shop_page(1, "/2"))},
                  {"/2", html_reply(replaced(shop_page(2, ""), "<span class=\"price\">",
                                             "<p class=\"stock\">Only 3 left</p><span class=\"price\">"))}};
  const HttpServer server(serve(site));
  const Template layout = learn_template(shop_page(1, ""));

  const List open = read_listing(server.url("/1")).list;
  REQUIRE(open.columns.size() == 4);
  CHECK(std::vector(open.columns.begin(), open.columns.end() - 1) == layout.columns());
  CHECK(open.records.back().get(open.columns.back().name) == "Only 3 left");

  Client client;
  const List fixed = Listing(client, server.url("/1"), 10, {}, layout).read_all();
  CHECK(fixed.columns == layout.columns());
  CHECK(fixed.records.size() == 10);
}

TEST_CASE("The header's charset decodes the page") {
  const HttpServer server(
      always({200, {"Content-Type: text/html; charset=koi8-r"}, replaced(shop_page(1, ""), "kettle", "\xDE\xC1\xCA")}));
  CHECK(read_listing(server.url()).list.records.at(0).get("title") == "Copper чай");
}

TEST_CASE("A first page that fails is an error, and one without a list is a page with a note") {
  const Site site{{"/empty", html_reply("<p>Nothing here. <a href=/2>Next</a>")}};
  const HttpServer server(serve(site));
  CHECK_THAT(failure_of([&] { return read_listing(server.url("/gone")); }), Catch::StartsWith("http_status"));
  Client client;
  Listing listing(client, server.url("/empty"), 10);
  CHECK_FALSE(listing.next().value().page.note.empty());
  CHECK_FALSE(listing.next().has_value());
  CHECK(listing.ending().reason == Stop::no_list);
}

}  // namespace
}  // namespace refrain::fetch
