#include "server/http_server.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <openssl/ssl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <sstream>
#include <stdexcept>
#include <thread>

#include "server/certificate.hpp"

namespace refrain::test {
namespace {

// Before `main`, while there is only one thread.
[[gnu::constructor]] void clear_proxy_variables() {
  for (const char* name :
       {"http_proxy", "https_proxy", "all_proxy", "no_proxy", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY", "NO_PROXY"}) {
    unsetenv(name);
  }
}

/// The server's end of a connection, plain or in TLS. It does not own the socket.
class Connection {
 public:
  Connection(int socket, SSL_CTX* tls) : socket_(socket), tls_(tls != nullptr ? SSL_new(tls) : nullptr, SSL_free) {
    if (!tls_) return;
    SSL_set_fd(tls_.get(), socket);
    SSL_set_accept_state(tls_.get());
  }

  /// The next request's head, or "" once the client has gone.
  std::string read_head() {
    std::string head;
    std::array<char, 4096> buffer{};
    while (!head.ends_with("\r\n\r\n")) {
      const long count = tls_ ? SSL_read(tls_.get(), buffer.data(), static_cast<int>(buffer.size()))
                              : read(socket_, buffer.data(), buffer.size());
      if (count <= 0) return {};
      head.append(buffer.data(), count);
      if (!head.starts_with('G')) return {};  // Not a GET, but perhaps a TLS handshake at a plain port.
    }
    return head;
  }

  void send(std::string_view bytes) {
    while (!bytes.empty()) {
      const long count = tls_ ? SSL_write(tls_.get(), bytes.data(), static_cast<int>(bytes.size()))
                              : write(socket_, bytes.data(), bytes.size());
      if (count <= 0) return;
      bytes.remove_prefix(count);
    }
  }

 private:
  int socket_;
  std::unique_ptr<SSL, decltype(&SSL_free)> tls_;
};

std::string on_the_wire(const HttpReply& reply) {
  if (reply.delivery == Delivery::dropped) return {};
  const std::string_view body = reply.body;
  std::ostringstream wire;
  wire << "HTTP/1.1 " << reply.status << " Status\r\n";
  for (const std::string& line : reply.headers) wire << line << "\r\n";
  if (reply.delivery == Delivery::until_close) {
    wire << "Connection: close\r\n\r\n" << body;
  } else if (reply.delivery == Delivery::chunked) {
    wire << "Transfer-Encoding: chunked\r\n\r\n" << std::hex;
    constexpr std::size_t chunk_size = 250;
    for (std::size_t at = 0; at < body.size(); at += chunk_size) {
      const std::string_view chunk = body.substr(at, chunk_size);
      wire << chunk.size() << "\r\n" << chunk << "\r\n";
    }
    wire << "0\r\n\r\n";
  } else {
    wire << "Content-Length: " << body.size() << "\r\n\r\n";
    wire << (reply.delivery == Delivery::with_length ? body : body.substr(0, body.size() / 2));
  }
  return wire.str();
}

}  // namespace

class HttpServer::Listener {
 public:
  Listener(Handler handler, const Certificate* certificate) : handler_(std::move(handler)) {
    if (certificate != nullptr) {
      tls_.reset(SSL_CTX_new(TLS_server_method()));
      SSL_CTX_use_certificate_file(tls_.get(), certificate->file().c_str(), SSL_FILETYPE_PEM);
      SSL_CTX_use_PrivateKey_file(tls_.get(), certificate->key_file().c_str(), SSL_FILETYPE_PEM);
    }
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    auto* address = reinterpret_cast<sockaddr*>(&address_);
    socklen_t size = sizeof address_;
    if (bind(socket_, address, size) != 0 || listen(socket_, SOMAXCONN) != 0 ||
        getsockname(socket_, address, &size) != 0) {
      throw std::runtime_error("cannot listen on loopback");
    }
    acceptor_ = std::thread(&Listener::accept_all, this);
  }
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;

  ~Listener() {
    shutdown(socket_, SHUT_RDWR);
    acceptor_.join();
    for (auto& [socket, thread] : connections_) {
      shutdown(socket, SHUT_RDWR);
      thread.join();
      close(socket);
    }
    close(socket_);
  }

  [[nodiscard]] bool is_secure() const { return tls_ != nullptr; }
  [[nodiscard]] int port() const { return ntohs(address_.sin_port); }

  [[nodiscard]] std::vector<HttpRequest> requests() {
    const std::lock_guard lock(mutex_);
    return requests_;
  }

 private:
  void accept_all() {
    sigset_t all;  // Writing to a client that has gone raises SIGPIPE. The threads below inherit the mask.
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, nullptr);
    for (int socket = 0; (socket = accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
      const int on = 1;
      setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
      connections_.emplace_back(socket, std::thread(&Listener::serve, this, socket, connections_.size()));
    }
  }

  void serve(int socket, std::size_t number) {
    Connection connection(socket, tls_.get());
    for (std::string head; !(head = connection.read_head()).empty();) {
      const HttpReply reply = handler_(note(head, number));
      connection.send(on_the_wire(reply));
      const Delivery how = reply.delivery;
      if (how == Delivery::until_close || how == Delivery::cut_off || how == Delivery::dropped) break;
    }
    shutdown(socket, SHUT_RDWR);
  }

  HttpRequest note(const std::string& head, std::size_t connection) {
    const std::size_t begin = head.find(' ') + 1;
    const std::string target = head.substr(begin, head.find(' ', begin) - begin);
    const std::lock_guard lock(mutex_);
    const std::size_t repeat = std::count_if(requests_.begin(), requests_.end(),
                                             [&](const HttpRequest& before) { return before.target == target; });
    return requests_.emplace_back(HttpRequest{target, head, connection, repeat, std::chrono::steady_clock::now()});
  }

  Handler handler_;
  std::unique_ptr<SSL_CTX, decltype(&SSL_CTX_free)> tls_{nullptr, SSL_CTX_free};
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  sockaddr_in address_{};
  std::mutex mutex_;  ///< Guards `requests_`.
  std::vector<HttpRequest> requests_;
  std::vector<std::pair<int, std::thread>> connections_;
  std::thread acceptor_;
};

std::string HttpRequest::header(std::string_view name) const {
  const std::string start = "\r\n" + std::string(name) + ": ";
  const std::size_t at = head.find(start);
  if (at == std::string::npos) return {};
  const std::size_t begin = at + start.size();
  return head.substr(begin, head.find('\r', begin) - begin);
}

HttpReply html_reply(std::string body, Delivery delivery) {
  return {.headers = {"Content-Type: text/html"}, .body = std::move(body), .delivery = delivery};
}

HttpReply redirect_to(const std::string& location, int status) {
  return {.status = status, .headers = {"Location: " + location}};
}

HttpServer::HttpServer(Handler handler, const Certificate* certificate)
    : listener_(std::make_unique<Listener>(std::move(handler), certificate)) {}

HttpServer::~HttpServer() = default;

std::string HttpServer::url(std::string_view target, std::string_view host) const {
  return (listener_->is_secure() ? "https://" : "http://") + std::string(host) + ':' +
         std::to_string(listener_->port()) + std::string(target);
}

std::vector<HttpRequest> HttpServer::requests() const { return listener_->requests(); }

std::string HttpServer::targets() const {
  std::string targets;
  for (const HttpRequest& request : requests()) targets += (targets.empty() ? "" : " ") + request.target;
  return targets;
}

}  // namespace refrain::test
