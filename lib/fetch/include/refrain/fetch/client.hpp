#pragma once

#include <refrain/core/error.hpp>
#include <refrain/core/limits.hpp>

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::fetch {

/// How to download. The defaults are safe and polite.
struct Settings {
  /// Its first word is the name that robots.txt is read for.
  std::string user_agent = "Refrain/0.1";
  /// Lines such as "Authorization: Bearer 123". They go only to the host and port of the URL that the caller gave,
  /// never to one that a redirect or link leads to, and never from https to http.
  std::vector<std::string> headers;
  /// Such as "session=1; theme=dark", sent only where `headers` are. Cookies that servers set are kept in any case.
  std::string cookies;
  /// A cookies.txt file in Netscape's format, whose cookies go to the domains that it names. It is not written.
  std::string cookie_file;
  /// A PEM file, or a folder of hashed ones, with the certificate authorities to trust in place of the system's.
  std::string ca_file;
  /// Such as "http://proxy.example:3128" or "socks5h://...", or "" for none. If not set, the environment's
  /// `http_proxy`, `https_proxy`, `all_proxy` and `no_proxy` apply.
  std::optional<std::string> proxy;
  /// Whether to refuse to connect to an address that is not `is_public_address`, for URLs that strangers supply.
  /// A proxy would hide the address, so the environment's is not used, and it is an error to give one.
  bool public_only = false;

  /// For one page, with its redirects and retries. Waiting for a turn or before a retry does not count.
  std::chrono::milliseconds timeout = std::chrono::seconds(30);
  /// Of one page, after decompression.
  std::size_t max_bytes = Limits().input_bytes;
  std::size_t max_redirects = 10;

  /// Further attempts at one page after a 429, a 5xx or a dropped connection.
  std::size_t retries = 2;
  /// The wait before the first retry, which doubles for each later one. A longer Retry-After takes its place.
  std::chrono::milliseconds retry_wait = std::chrono::milliseconds(500);
  /// The longest wait that a server may ask for. A longer Retry-After fails the page; a longer Crawl-delay is cut.
  std::chrono::milliseconds max_wait = std::chrono::seconds(60);

  /// The most requests to one host at a time, over all threads.
  std::size_t per_host = 2;
  /// The least time between the starts of two requests to one host.
  std::chrono::milliseconds delay{0};
};

/// A web page as a server gave it.
struct Response {
  std::string url;           ///< After redirects, without a user name or password. For Options::base_url.
  std::string content_type;  ///< The header's value, or "". For Options::content_type.
  std::string body;          ///< Decompressed, whole, and not empty.
};

class Session;

/// Downloads pages over http and https. All members may be called from many threads at once, which then share its
/// connections, cookies and per-host limits. It runs one thread of its own, so it does not survive a `fork`.
class Client {
 public:
  /// Throws Error{bad_option} for settings that cannot work, and Error{io} for a file that cannot be read.
  explicit Client(const Settings& settings = {});
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;
  /// No call may still be running.
  ~Client();

  /// Waits for the host's turn, and downloads the page. robots.txt is not consulted: see `allows`.
  /// Throws Error with the kind bad_url, refused_address, network, tls, timeout, too_many_redirects, http_status,
  /// truncated, damaged_input, input_too_large, not_html or cancelled.
  [[nodiscard]] Response get(std::string_view url);

  /// Whether the host's robots.txt lets this client ask for `url`. The file is fetched once a day, and its Crawl-delay
  /// applies from then on. A missing file allows everything, and one that cannot be reached nothing.
  /// Throws Error{bad_url} and Error{cancelled}.
  [[nodiscard]] bool allows(std::string_view url);

  /// Makes all running and later calls throw Error{cancelled} at once. Not for use in a signal handler.
  void cancel();

 private:
  friend class Listing;
  std::unique_ptr<Session> session_;
};

}  // namespace refrain::fetch
