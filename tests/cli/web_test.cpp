#include "workbench.hpp"

#include <server/certificate.hpp>
#include <server/shop.hpp>

#include <catch2/catch.hpp>

#include <csignal>
#include <future>
#include <semaphore>

namespace refrain::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;

// The CSV of the shop's first `pages` pages, perhaps with the URL of each product's page.
std::string shop_csv(const HttpServer& server, int pages, bool with_source = false) {
  std::ostringstream csv;
  csv << (with_source ? "source," : "") << "title,link,price\n";
  const std::vector<Product> products = shop_products();
  for (int i = 0; i < pages * products_per_page; ++i) {
    if (with_source) csv << server.url("/shop/page") << i / products_per_page + 1 << ',';
    csv << products[i].title << ',' << server.url(products[i].path) << ',' << products[i].price << '\n';
  }
  return csv.str();
}

TEST_CASE("a listing with a redirect, a 503 and a loop becomes one CSV") {
  const HttpServer server(paginated_shop);
  const Workbench bench;
  const Ending run = bench.refrain({server.url(), "--pages", "40", "--retry-wait", "0", "-o", "shop.csv"});
  CHECK(run.status == 0);
  CHECK(bench.get("shop.csv") == shop_csv(server, shop_pages));
  CHECK_THAT(run.err, Contains("leads back to") && EndsWith("refrain: 4 pages, 20 records, 0 failures\n"));
  CHECK(server.targets() == "/ /shop/page1 /robots.txt /shop/page2 /shop/page2 /old/page3 /shop/page3 /shop/page4");
}

TEST_CASE("a listing is one table, and its template serves again") {
  const HttpServer server(paginated_shop);
  const Workbench bench;
  const Ending run = bench.refrain({server.url(), "--pages=2", "--retry-wait=0", "-ftable", "--save-template=t.json"});
  CHECK(lines_of(run.out).size() == 2 + 2 * products_per_page + 2);
  CHECK_THAT(run.out, EndsWith("\n10 records.\n"));
  CHECK_THAT(run.err, Contains("the next page is " + server.url("/old/page3")));
  CHECK(bench.refrain({server.url(), "--pages=3", "--template=t.json", "-fcsv"}).out == shop_csv(server, 3));
}

TEST_CASE("a listing that breaks off keeps its pages, and fails") {
  const HttpServer server(paginated_shop);
  const Ending run = Workbench().refrain({server.url(), "--pages", "9", "--retries", "0", "-f", "csv"});
  CHECK(run.status == 2);
  CHECK(run.out == shop_csv(server, 1));
  CHECK_THAT(run.err, Contains(server.url("/shop/page2") + ": ") && Contains("503"));
}

TEST_CASE("a WARC that wget wrote gives the site's records") {
  const std::string compression = GENERATE("--warc-compression", "--no-warc-compression");
  const HttpServer server(paginated_shop);
  const Workbench bench;
  // wget also archives the redirects, the 503, robots.txt, the products' 404s and its own log.
  static_cast<void>(
      bench.shell("wget --no-config --quiet --recursive --level=inf --delete-after --waitretry=0 "
                  "--retry-on-http-error=503 --reject-regex=/$ --warc-file=shop " +
                  compression + ' ' + server.url("/shop/page1")));
  const Ending run = bench.refrain({compression == "--warc-compression" ? "shop.warc.gz" : "shop.warc", "-f", "csv"});
  CHECK(run.out == shop_csv(server, shop_pages, true));
  CHECK(run.err == "refrain: 4 pages, 20 records, 0 failures\n");
  CHECK(run.status == 0);
}

TEST_CASE("URLs are fetched at once, and come out in order", "[threads]") {
  std::promise<void> third_asked;
  const HttpServer server([&, asked = third_asked.get_future().share()](const HttpRequest& request) {
    if (request.target == "/3") third_asked.set_value();
    if (asked.wait_for(std::chrono::seconds(20)) != std::future_status::ready) return HttpReply{.status = 404};
    return html_reply(shop_page(request.target[1] - '0', ""));
  });
  const std::string list =
      server.url("/1") + "\nftp" + server.url().substr(4) + "\na.html\n" + server.url("/2") + '\n' + server.url("/3");
  const Words lines =
      lines_of(Workbench().refrain({"-i", "-", "--jobs", "1", "--connections", "4", "--per-host", "3"}, list).out);
  REQUIRE(lines.size() == 5);
  CHECK_THAT(lines[0], Contains("Copper kettle"));
  CHECK_THAT(lines[1], Contains("bad_url"));
  CHECK_THAT(lines[2], Contains("a.html"));
  CHECK_THAT(lines[3], Contains("Enamel kettle"));
  CHECK_THAT(lines[4], Contains("Glass kettle"));
}

TEST_CASE("request options reach the server, and a password does not reach the output") {
  const HttpServer server([](const HttpRequest&) { return html_reply(shop_page(1, "")); });
  const Workbench bench;
  bench.put("cookies.txt", "127.0.0.1\tFALSE\t/\tFALSE\t0\tjar\t3\n");
  const Ending run =
      bench.refrain({server.url("/", "ann:secret@127.0.0.1"), "--user-agent", "Bot/1", "-H", "X-A: 1", "-H", "X-B: 2",
                     "--cookie", "a=1", "--cookie", "b=2", "--cookie-file", "cookies.txt"});
  CHECK(run.status == 0);
  CHECK_THAT(run.out, !Contains("secret"));
  CHECK_THAT(server.requests().at(0).head, Contains("User-Agent: Bot/1") && Contains("X-A: 1") && Contains("X-B: 2") &&
                                               Contains("a=1; b=2") && Contains("jar=3"));

  CHECK(bench.refrain({server.url("/via", "localhost"), "--proxy", server.url()}).status == 0);
  CHECK(server.requests().at(1).target == server.url("/via", "localhost"));
}

TEST_CASE("each bound on a download has a flag") {
  const HttpServer server([](const HttpRequest& request) {
    if (request.target == "/busy") return HttpReply{.status = 429, .headers = {"Retry-After: 30"}};
    return request.target == "/stall" ? html_reply(shop_page(1, ""), Delivery::stalled) : paginated_shop(request);
  });
  const auto [target, flag, kind] = GENERATE(table<std::string, std::string, std::string>({
      {"/", "--max-redirects=0", "too_many_redirects"},
      {"/", "--max-bytes=100", "input_too_large"},
      {"/", "--public-only", "refused_address"},
      {"/stall", "--timeout=0.1", "timeout"},
      {"/busy", "--max-wait=1", "http_status"},
  }));
  const Ending run = Workbench().refrain({server.url(target), flag});
  CHECK(run.status == 2);
  CHECK_THAT(run.out, Contains("\"kind\":\"" + kind + '"'));
}

TEST_CASE("a certificate is checked against the given authority") {
  const Certificate certificate;
  const HttpServer server(paginated_shop, &certificate);
  const Workbench bench;
  CHECK_THAT(bench.refrain({server.url()}).out, Contains(R"("kind":"tls")"));
  CHECK(bench.refrain({server.url(), "--ca-file", certificate.file(), "-f", "csv"}).out == shop_csv(server, 1));
}

TEST_CASE("Ctrl-C does not wait for a download") {
  std::binary_semaphore second_asked(0);
  const HttpServer server([&](const HttpRequest& request) {
    if (request.target != "/shop/page2") return paginated_shop(request);
    second_asked.release();
    return html_reply(shop_page(2, ""), Delivery::stalled);
  });
  const Workbench bench;
  Process process(bench.launch({server.url(), "--pages", "9", "--timeout", "600", "-o", "shop.csv"}));
  REQUIRE(second_asked.try_acquire_for(std::chrono::seconds(60)));
  process.signal(SIGINT);
  CHECK(process.finish().status == -SIGINT);
  CHECK(bench.get("shop.csv") == shop_csv(server, 1));
}

}  // namespace
}  // namespace refrain::test
