// One request and its reply, on a libcurl handle.
#pragma once

#include <curl/curl.h>
#include <refrain/fetch/client.hpp>

#include <array>
#include <chrono>
#include <memory>
#include <optional>
#include <string>

namespace refrain::fetch {

using Clock = std::chrono::steady_clock;

/// What a request is for, which decides the replies that are worth downloading.
enum class Purpose { page, robots };

struct Request {
  std::string url;
  Purpose purpose = Purpose::page;
  bool is_trusted = false;  ///< Whether the caller's own headers and cookies may go along.
  std::chrono::milliseconds time_left{0};
};

struct Reply {
  long status = 0;  ///< 0 if no head arrived.
  std::string content_type;
  std::string content_encoding;
  std::string location;
  std::chrono::seconds retry_after{0};
  std::string body;  ///< As it was sent, so perhaps compressed. Only a successful reply's is kept.

  std::optional<Error> failure;  ///< Why there is no whole reply. An error status is not a failure here.
  bool was_dropped = false;      ///< Whether the failure is a connection that broke, so that a retry may work.

  [[nodiscard]] bool succeeded() const { return status / 100 == 2; }
};

class Transfer {
 public:
  /// `settings` must outlive the transfer.
  Transfer(const Request& request, const Settings& settings, CURLSH* cookies);
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() = default;

  [[nodiscard]] CURL* handle() const { return handle_.get(); }
  /// The reply, once libcurl has ended the transfer with `code`.
  [[nodiscard]] Reply finish(CURLcode code);

 private:
  template <typename Value>
  void set(CURLoption option, Value value);
  void set_identity(bool is_trusted);
  void set_route();
  void add_header(const std::string& line);

  static std::size_t on_bytes(char* bytes, std::size_t size, std::size_t count, void* self) noexcept;
  static curl_socket_t on_connect(void* self, curlsocktype purpose, curl_sockaddr* address) noexcept;
  bool take(std::string_view bytes);
  void read_head();
  [[nodiscard]] std::string header(const char* name) const;
  [[nodiscard]] Error explain(CURLcode code) const;

  const Settings& settings_;
  Purpose purpose_;
  Reply reply_;
  std::size_t received_ = 0;
  bool has_enough_ = false;  ///< Whether the transfer was ended early because the rest is not needed.
  bool is_out_of_memory_ = false;
  std::array<char, 64> refused_address_{};
  std::array<char, CURL_ERROR_SIZE> detail_{};
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers_{nullptr, curl_slist_free_all};
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> handle_{curl_easy_init(), curl_easy_cleanup};
};

[[nodiscard]] Error timed_out(const Settings& settings);
[[nodiscard]] Error was_cancelled();

}  // namespace refrain::fetch
