#include <netinet/in.h>
#include <unistd.h>
#include <catch2/catch.hpp>

#include <atomic>
#include <cstdlib>
#include <future>
#include <thread>

#include "helpers.hpp"
#include "input/archives.hpp"
#include "server/certificate.hpp"

namespace refrain::fetch {
namespace {

using Catch::Contains;
using Catch::StartsWith;

const std::string tea = "<!DOCTYPE html><p>Green tea, black tea and white tea";

HttpReply gzip_reply(const std::string& page, Delivery delivery = Delivery::with_length) {
  return {200, {"Content-Type: text/html", "Content-Encoding: gzip"}, test::compressed(page), delivery};
}

/// Redirects "/?to=URL" there, and gives a page for anything else.
HttpReply forwarder(const HttpRequest& request) {
  return request.target.starts_with("/?to=") ? redirect_to(request.target.substr(5)) : html_reply(tea);
}

Settings with_secrets() { return {.headers = {"X-Api-Key: key"}, .cookies = "session=1"}; }

std::string secrets_in(const HttpRequest& request) {
  return request.header("X-Api-Key") + request.header("Cookie") + request.header("Authorization");
}

TEST_CASE("A page arrives whole however it is sent") {
  const Delivery delivery = GENERATE(Delivery::with_length, Delivery::chunked, Delivery::until_close);
  const HttpServer server(always(GENERATE(false, true) ? gzip_reply(tea, delivery) : html_reply(tea, delivery)));
  const Response response = Client().get(server.url("/green tea#top"));
  CHECK(response.body == tea);
  CHECK(response.url == server.url("/green%20tea"));
  CHECK(response.content_type == "text/html");
  CHECK_THAT(server.requests().at(0).header("Accept-Encoding"), Contains("gzip"));
}

TEST_CASE("A page of a vague type is known by its start") {
  const HttpServer server(
      always({.headers = GENERATE(std::vector<std::string>{}, std::vector<std::string>{"Content-Type: text/plain"}),
              .body = tea}));
  CHECK(Client().get(server.url()).body == tea);
}

TEST_CASE("A bad reply is a named error, after retries where they may help") {
  struct Case {
    HttpReply reply;
    std::string failure;
    std::size_t requests;
  };
  HttpReply half_a_stream = gzip_reply(tea, Delivery::until_close);
  half_a_stream.body.resize(half_a_stream.body.size() / 2);
  const std::vector<Case> cases{
      {{.status = 404, .body = tea}, "http_status: the server answered HTTP 404 Not Found", 1},
      {{.status = 403, .body = std::string(200'000, 'x')}, "http_status: the server answered HTTP 403", 1},
      {{.status = 500}, "http_status: the server answered HTTP 500", 3},
      {{429, {"Retry-After: Sun, 06 Nov 1994 08:49:37 GMT"}}, "http_status: the server answered HTTP 429", 3},
      {{503, {"Retry-After: 3600"}},
       "http_status: the server answered HTTP 503 Service Unavailable, and asks for a wait of 3600 s",
       1},
      {{.status = 302}, "http_status: the server answered HTTP 302", 1},
      {redirect_to("/"), "too_many_redirects: too many redirects: the limit is 10", 11},
      {redirect_to("data:text/html,<p>Tea"), "bad_url: the server redirects to data:", 1},
      {html_reply(tea, Delivery::dropped), "network: the connection broke", 3},
      {html_reply(tea, Delivery::cut_off), "truncated: the page was cut off", 3},
      {half_a_stream, "truncated", 1},
      {html_reply(std::string(1001, 'x'), Delivery::chunked), "input_too_large", 1},
      {gzip_reply(std::string(50'000, 'x')), "input_too_large", 1},
      {{200, {"Content-Type: application/pdf"}, std::string(5000, 'x')}, "not_html: the reply is application/pdf", 1},
      {{200, {"Content-Type: text/plain"}, "Tea"}, "not_html: the reply is text/plain", 1},
      {html_reply(R"({"teas": []})"), "not_html: the reply is JSON", 1},
      {html_reply(""), "not_html: the reply is empty", 1},
  };
  for (const auto& [reply, failure, requests] : cases) {
    const HttpServer server(always(reply));
    CHECK_THAT(failure_to_get(server.url(), {.max_bytes = 1000, .retry_wait = 1ms}), StartsWith(failure));
    CAPTURE(failure);
    CHECK(server.requests().size() == requests);
  }
}

TEST_CASE("A server that stalls is a timeout") {
  const HttpServer server(always(html_reply(tea, Delivery::stalled)));
  CHECK(failure_to_get(server.url(), {.timeout = 50ms}) == "timeout: the download took too long: the limit is 50 ms");
}

TEST_CASE("A port where nothing listens is a network error") {
  const int holder = socket(AF_INET, SOCK_STREAM, 0);  // Keeps the port ours.
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  REQUIRE(bind(holder, reinterpret_cast<sockaddr*>(&address), size) == 0);
  REQUIRE(getsockname(holder, reinterpret_cast<sockaddr*>(&address), &size) == 0);
  CHECK_THAT(failure_to_get("http://127.0.0.1:" + std::to_string(ntohs(address.sin_port))), StartsWith("network"));
  close(holder);
}

TEST_CASE("Only http and https are fetched") {
  const test::ScratchFolder folder;
  test::write_file(folder / "tea.html", tea);
  const HttpServer server(forwarder);
  for (const std::string& url : {"file://" + (folder / "tea.html").string(), "ftp" + server.url().substr(4)}) {
    CHECK_THAT(failure_to_get(url), StartsWith("bad_url"));
    CHECK_THAT(failure_to_get(server.url("/?to=" + url)), StartsWith("bad_url: the server redirects to"));
  }
  CHECK(server.requests().size() == 2);
}

TEST_CASE("Retries get past a dropped connection and wait out Retry-After") {
  const HttpServer server([](const HttpRequest& request) {
    if (request.repeat == 0) return html_reply(tea, Delivery::cut_off);
    return request.repeat == 1 ? HttpReply{429, {"Retry-After: 1"}} : html_reply(tea);
  });
  CHECK(Client(brisk()).get(server.url()).body == tea);
  const std::vector<HttpRequest> requests = server.requests();
  REQUIRE(requests.size() == 3);
  CHECK(requests[2].arrival - requests[1].arrival >= 1s);
}

TEST_CASE("Redirects keep their connection and the cookies that they set") {
  const HttpServer server([](const HttpRequest& request) {
    if (request.target == "/a/start") return HttpReply{301, {"Location: ../b/thé", "Set-Cookie: seen=yes; Path=/"}};
    return html_reply(tea);
  });
  Client client({.user_agent = "Taster/2"});
  CHECK(client.get(server.url("/a/start")).url == server.url("/b/th%C3%A9"));
  CHECK(client.get(server.url("/c")).body == tea);
  const HttpRequest last = server.requests().at(2);
  CHECK(last.connection == 0);
  CHECK(last.header("Cookie") == "seen=yes");
  CHECK(last.header("User-Agent") == "Taster/2");
}

TEST_CASE("Credentials and custom headers stay with the host that was asked for") {
  const HttpServer server(forwarder);
  const HttpServer other(forwarder);
  const auto secrets_after_redirect = [&](const std::string& to, const HttpServer& receiver) {
    const Response response = Client(with_secrets()).get(server.url("/?to=" + to, "ann:pass@127.0.0.1"));
    CHECK(response.url == to);
    return secrets_in(receiver.requests().back());
  };
  CHECK(secrets_after_redirect(server.url("/same"), server) == "keysession=1Basic YW5uOnBhc3M=");
  CHECK(secrets_after_redirect(server.url("/host", "localhost"), server).empty());
  CHECK(secrets_after_redirect(other.url("/port"), other).empty());
}

TEST_CASE("A cookie file's cookies go to their own domain") {
  const test::ScratchFolder folder;
  test::write_file(folder / "cookies.txt", "127.0.0.1\tFALSE\t/\tFALSE\t0\tflavour\tmint\n");
  const HttpServer server(forwarder);
  CHECK(Client({.cookie_file = folder / "cookies.txt"}).get(server.url("/?to=" + server.url("/", "localhost"))).body ==
        tea);
  CHECK(server.requests().at(0).header("Cookie") == "flavour=mint");
  CHECK(server.requests().at(1).header("Cookie").empty());
}

TEST_CASE("A certificate must be trusted and name the host") {
  const test::Certificate certificate;
  const test::Certificate stranger;
  const HttpServer server(forwarder, &certificate);
  CHECK_THAT(failure_to_get(server.url()), StartsWith("tls"));
  CHECK_THAT(failure_to_get(server.url(), {.ca_file = stranger.file()}), StartsWith("tls"));
  CHECK_THAT(failure_to_get(server.url("/", "localhost"), {.ca_file = certificate.file()}), StartsWith("tls"));
  CHECK(server.requests().empty());
  CHECK(Client({.ca_file = certificate.file()}).get(server.url()).body == tea);
}

TEST_CASE("A proxy is used if it is given or in the environment") {
  const HttpServer server(always(html_reply("<p>Direct")));
  const HttpServer proxy(always(html_reply("<p>Proxied")));
  CHECK(Client({.proxy = proxy.url()}).get(server.url("/a")).body == "<p>Proxied");
  CHECK(proxy.targets() == server.url("/a"));

  setenv("http_proxy", proxy.url().c_str(), 1);
  CHECK(Client().get(server.url()).body == "<p>Proxied");
  CHECK(Client({.proxy = ""}).get(server.url()).body == "<p>Direct");
  CHECK_THAT(failure_to_get(server.url(), {.public_only = true}), StartsWith("refused_address"));
  unsetenv("http_proxy");
  CHECK(proxy.requests().size() == 2);
}

TEST_CASE("Loopback can be refused, by any name") {
  const HttpServer server(forwarder);
  const std::string host = GENERATE("127.0.0.1", "localhost", "0x7f.1", "[::ffff:127.0.0.1]");
  CHECK_THAT(failure_to_get(server.url("/", host), {.public_only = true}),
             StartsWith("refused_address: the host is at"));
  CHECK(server.requests().empty());
}

TEST_CASE("Settings that cannot work are refused at once") {
  const auto failure = [](const Settings& settings) { return failure_of([&] { const Client client(settings); }); };
  const test::ScratchFolder folder;
  CHECK_THAT(failure({.headers = {"A: b\r\nC: d"}}), StartsWith("bad_option: a header must not hold a line break"));
  CHECK_THAT(failure({.headers = {"Bearer 123"}}), StartsWith("bad_option: a header must have the form"));
  CHECK_THAT(failure({.proxy = "http://proxy.invalid", .public_only = true}), StartsWith("bad_option"));
  CHECK_THAT(failure({.per_host = 0}), StartsWith("bad_option"));
  CHECK_THAT(failure({.timeout = 0ms}), StartsWith("bad_option"));
  CHECK_THAT(failure({.ca_file = folder / "none.pem"}), StartsWith("io: cannot read the CA file"));
}

TEST_CASE("Threads share the per-host limit and the connections", "[threads]") {
  std::atomic<int> inside = 0;
  std::atomic<int> most = 0;
  const HttpServer server([&](const HttpRequest& request) {
    const int now = ++inside;
    for (int seen = most; now > seen && !most.compare_exchange_weak(seen, now);) {
    }
    // The first request waits for company, which shows that requests do overlap.
    for (int i = 0; i < 5000 && most < 2; ++i) std::this_thread::sleep_for(1ms);
    std::this_thread::sleep_for(2ms);
    --inside;
    return html_reply("<p>" + request.target);
  });
  Client client({.per_host = 2});
  std::vector<std::future<Response>> responses(12);
  for (std::size_t i = 0; i < responses.size(); ++i) {
    responses[i] = std::async(std::launch::async, [&, i] { return client.get(server.url('/' + std::to_string(i))); });
  }
  for (std::size_t i = 0; i < responses.size(); ++i) CHECK(responses[i].get().body == "<p>/" + std::to_string(i));
  CHECK(most == 2);
  for (const HttpRequest& request : server.requests()) CHECK(request.connection < 2);
}

TEST_CASE("Threads share the delay", "[threads]") {
  const HttpServer server(forwarder);
  Client client({.per_host = 4, .delay = 30ms});
  const auto start = std::chrono::steady_clock::now();
  std::vector<std::future<Response>> responses(4);
  for (auto& response : responses) response = std::async(std::launch::async, [&] { return client.get(server.url()); });
  for (auto& response : responses) response.wait();
  CHECK(server.requests().at(3).arrival - start >= 90ms);
}

TEST_CASE("Cancelling ends running, waiting and later downloads", "[threads]") {
  std::promise<void> asked;
  const HttpServer server([&](const HttpRequest&) {
    asked.set_value();
    return html_reply(tea, Delivery::stalled);
  });
  Client client({.per_host = 1});
  const auto get = [&] { return failure_of([&] { return client.get(server.url()); }); };
  auto running = std::async(std::launch::async, get);
  asked.get_future().wait();
  auto waiting = std::async(std::launch::async, get);
  client.cancel();
  for (const std::string& failure : {running.get(), waiting.get(), get()}) CHECK_THAT(failure, StartsWith("cancelled"));
}

TEST_CASE("A missing robots.txt allows everything, and an unreachable one nothing") {
  const std::string rules = "User-agent: *\nDisallow: /tea\n";
  const auto [reply, allowed] = GENERATE_COPY(table<HttpReply, bool>({
      {{.body = rules}, false},
      {gzip_reply(rules), false},
      {{.body = rules + std::string(2 * Robots::size_limit, '\n') + "Allow: /tea"}, false},
      {{.body = "User-agent: *\nDisallow: /cart\n"}, true},
      {{.status = 404, .body = rules}, true},
      {{.status = 403}, true},
      {redirect_to("/robots.txt"), true},
      {{.status = 503}, false},
      {{.delivery = Delivery::dropped}, false},
  }));
  const HttpServer server(always(reply));
  CHECK(Client(brisk()).allows(server.url("/tea")) == allowed);
}

}  // namespace
}  // namespace refrain::fetch
