// A real HTTP/1.1 server on loopback. Linking it also clears the proxy variables from the environment, so that
// neither the tests nor the programs that they run are sent elsewhere.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::test {

class Certificate;

struct HttpRequest {
  std::string target;      ///< Such as "/tea?page=2".
  std::string head;        ///< The request line and headers as they came.
  std::size_t connection;  ///< Counted from 0.
  std::size_t repeat;      ///< How many requests for the same target came before.
  std::chrono::steady_clock::time_point arrival;

  /// The value of the header whose name is spelt so, or "".
  [[nodiscard]] std::string header(std::string_view name) const;
};

/// How a reply is put on the wire.
enum class Delivery {
  with_length,
  chunked,
  until_close,  ///< With no length: the end of the connection is the end of the body.
  cut_off,      ///< Half of the promised length, and then the connection is closed.
  stalled,      ///< Half of the promised length, and then nothing.
  dropped,      ///< The connection is closed with no reply.
};

struct HttpReply {
  int status = 200;
  std::vector<std::string> headers;  ///< Lines such as "Retry-After: 1".
  std::string body;
  Delivery delivery = Delivery::with_length;
};

HttpReply html_reply(std::string body, Delivery delivery = Delivery::with_length);
HttpReply redirect_to(const std::string& location, int status = 302);

/// Serves on a free port of 127.0.0.1 for as long as it lives, with a thread for each connection.
class HttpServer {
 public:
  /// Calls overlap, on the server's threads, so a handler must not use Catch2's assertions.
  using Handler = std::function<HttpReply(const HttpRequest&)>;

  /// With a certificate it speaks HTTPS.
  explicit HttpServer(Handler handler, const Certificate* certificate = nullptr);
  HttpServer(const HttpServer&) = delete;
  HttpServer& operator=(const HttpServer&) = delete;
  ~HttpServer();

  /// The URL of `target`. With the host "localhost", it is the same server as another host.
  [[nodiscard]] std::string url(std::string_view target = "/", std::string_view host = "127.0.0.1") const;
  /// All requests so far, in order of arrival.
  [[nodiscard]] std::vector<HttpRequest> requests() const;
  /// Their targets, with spaces between.
  [[nodiscard]] std::string targets() const;

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace refrain::test
