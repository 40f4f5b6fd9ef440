#include "transfer.hpp"

#include <netdb.h>
#include <sys/socket.h>
#include <refrain/core/ascii.hpp>
#include <refrain/fetch/address.hpp>
#include <refrain/fetch/robots.hpp>

#include <algorithm>
#include <filesystem>

#include "media.hpp"

namespace refrain::fetch {
namespace {

/// Reading a short body that is of no use keeps the connection open; a longer one is not worth that.
constexpr std::size_t worth_draining = 64 << 10;

bool is_drop(CURLcode code) {
  return code == CURLE_GOT_NOTHING || code == CURLE_RECV_ERROR || code == CURLE_SEND_ERROR ||
         code == CURLE_PARTIAL_FILE || code == CURLE_HTTP2 || code == CURLE_HTTP2_STREAM;
}

bool is_tls_failure(CURLcode code) {
  return code == CURLE_PEER_FAILED_VERIFICATION || code == CURLE_SSL_CONNECT_ERROR ||
         code == CURLE_SSL_CACERT_BADFILE || code == CURLE_SSL_CERTPROBLEM || code == CURLE_SSL_CIPHER ||
         code == CURLE_SSL_ISSUER_ERROR;
}

}  // namespace

Error timed_out(const Settings& settings) {
  const auto limit = settings.timeout.count();
  return {ErrorKind::timeout,
          "the download took too long: the limit is " +
              (limit % 1000 == 0 ? std::to_string(limit / 1000) + " s" : std::to_string(limit) + " ms")};
}

Error was_cancelled() { return {ErrorKind::cancelled, "the download was cancelled"}; }

template <typename Value>
void Transfer::set(CURLoption option, Value value) {
  const CURLcode code = curl_easy_setopt(handle(), option, value);
  if (code == CURLE_OUT_OF_MEMORY) throw std::bad_alloc();
  if (code != CURLE_OK) {
    throw Error(ErrorKind::bad_option, std::string("libcurl refuses the option ") +
                                           curl_easy_option_by_id(option)->name + ": " + curl_easy_strerror(code));
  }
}

// libcurl is left to do one exchange. It follows no redirect, since it would send custom headers to any host and
// knows nothing of turns and robots.txt; and it decompresses nothing, since it takes half a gzip stream for a whole
// one.
Transfer::Transfer(const Request& request, const Settings& settings, CURLSH* cookies)
    : settings_(settings), purpose_(request.purpose) {
  if (!handle_) throw std::bad_alloc();
  set(CURLOPT_URL, request.url.c_str());
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  set(CURLOPT_TIMEOUT_MS, static_cast<long>(request.time_left.count()));
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_QUICK_EXIT, 1L);  // Else a timeout waits for the name lookup, and holds up all other transfers.
  set(CURLOPT_ACCEPT_ENCODING, "gzip, deflate, br");
  set(CURLOPT_HTTP_CONTENT_DECODING, 0L);
  set(CURLOPT_WRITEFUNCTION, on_bytes);
  set(CURLOPT_WRITEDATA, this);
  set(CURLOPT_ERRORBUFFER, detail_.data());
  set(CURLOPT_SHARE, cookies);
  set(CURLOPT_COOKIEFILE, "");  // Turns cookies on.
  set_identity(request.is_trusted);
  set_route();
}

void Transfer::set_identity(bool is_trusted) {
  set(CURLOPT_USERAGENT, settings_.user_agent.c_str());
  bool wants_accept = purpose_ == Purpose::page;
  if (is_trusted) {
    for (const std::string& line : settings_.headers) {
      add_header(line);
      wants_accept &= !ascii::istarts_with(line, "accept:");
    }
    if (!settings_.cookies.empty()) set(CURLOPT_COOKIE, settings_.cookies.c_str());
  }
  if (wants_accept) add_header("Accept: text/html,application/xhtml+xml,*/*;q=0.8");
  set(CURLOPT_HTTPHEADER, headers_.get());
}

void Transfer::add_header(const std::string& line) {
  curl_slist* list = curl_slist_append(headers_.get(), line.c_str());
  if (list == nullptr) throw std::bad_alloc();
  if (!headers_) headers_.reset(list);
}

void Transfer::set_route() {
  if (settings_.public_only) {
    set(CURLOPT_PROXY, "");
    set(CURLOPT_OPENSOCKETFUNCTION, on_connect);
    set(CURLOPT_OPENSOCKETDATA, this);
  } else if (settings_.proxy) {
    set(CURLOPT_PROXY, settings_.proxy->c_str());
    set(CURLOPT_NOPROXY, "");
  }
  if (!settings_.ca_file.empty()) {
    std::error_code ignored;
    const bool is_folder = std::filesystem::is_directory(settings_.ca_file, ignored);
    set(CURLOPT_CAINFO, is_folder ? nullptr : settings_.ca_file.c_str());
    set(CURLOPT_CAPATH, is_folder ? settings_.ca_file.c_str() : nullptr);
  } else if (char* bundle = nullptr;
             curl_easy_getinfo(handle(), CURLINFO_CAINFO, &bundle) == CURLE_OK && bundle != nullptr) {
    // The system's folder repeats its bundle, and makes libcurl parse the bundle anew for each connection.
    set(CURLOPT_CAPATH, static_cast<const char*>(nullptr));
  }
}

// The address is judged here, after the name lookup, so that no name and no spelling of a number gets round the rule.
curl_socket_t Transfer::on_connect(void* self, curlsocktype /*purpose*/, curl_sockaddr* address) noexcept {
  decltype(refused_address_) text{};
  getnameinfo(&address->addr, address->addrlen, text.data(), text.size(), nullptr, 0, NI_NUMERICHOST);
  if (is_public_address(text.data()))
    return socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
  static_cast<Transfer*>(self)->refused_address_ = text;
  return CURL_SOCKET_BAD;
}

std::size_t Transfer::on_bytes(char* bytes, std::size_t size, std::size_t count, void* self) noexcept {
  auto& transfer = *static_cast<Transfer*>(self);
  try {
    if (transfer.take({bytes, size * count})) return size * count;
  } catch (const Error& error) {
    transfer.reply_.failure = error;
  } catch (const std::bad_alloc&) {
    transfer.is_out_of_memory_ = true;
  }
  return CURL_WRITEFUNC_ERROR;
}

/// Whether to go on.
bool Transfer::take(std::string_view bytes) {
  if (received_ == 0) read_head();
  received_ += bytes.size();
  if (!reply_.succeeded()) {
    has_enough_ = received_ > worth_draining;
  } else if (purpose_ == Purpose::robots) {
    reply_.body += bytes;
    has_enough_ = received_ > Robots::size_limit;
  } else {
    require_page_type(reply_.content_type);
    if (received_ > settings_.max_bytes) throw too_large(settings_.max_bytes);
    reply_.body += bytes;
  }
  return !has_enough_;
}

void Transfer::read_head() {
  curl_off_t retry_after = 0;
  curl_easy_getinfo(handle(), CURLINFO_RESPONSE_CODE, &reply_.status);
  curl_easy_getinfo(handle(), CURLINFO_RETRY_AFTER, &retry_after);
  constexpr curl_off_t year = 365L * 24 * 60 * 60;
  reply_.retry_after = std::chrono::seconds(std::clamp<curl_off_t>(retry_after, 0, year));  // A past date is negative.
  reply_.content_type = header("Content-Type");
  reply_.content_encoding = header("Content-Encoding");
  reply_.location = header("Location");
}

/// The value of the last header of that name, or "".
std::string Transfer::header(const char* name) const {
  curl_header* found = nullptr;
  if (curl_easy_header(handle(), name, 0, CURLH_HEADER, -1, &found) != CURLHE_OK) return {};
  if (curl_easy_header(handle(), name, found->amount - 1, CURLH_HEADER, -1, &found) != CURLHE_OK) return {};
  return std::string(ascii::trim(found->value));
}

Reply Transfer::finish(CURLcode code) {
  if (is_out_of_memory_) throw std::bad_alloc();
  read_head();
  // A redirect or an error says all in its head, so it is no matter what becomes of its body.
  const bool head_suffices = reply_.status >= 400 || (reply_.status >= 300 && !reply_.location.empty());
  if (code != CURLE_OK && !reply_.failure && !has_enough_ && !head_suffices) {
    reply_.failure = explain(code);
    reply_.was_dropped = is_drop(code);
  }
  return std::move(reply_);
}

Error Transfer::explain(CURLcode code) const {
  const std::string detail = printable(detail_.front() != '\0' ? detail_.data() : curl_easy_strerror(code));
  if (code == CURLE_OPERATION_TIMEDOUT) return timed_out(settings_);
  if (code == CURLE_COULDNT_CONNECT && refused_address_.front() != '\0') {
    return {ErrorKind::refused_address,
            "the host is at " + std::string(refused_address_.data()) + ", which is not a public address"};
  }
  if (code == CURLE_URL_MALFORMAT) return {ErrorKind::bad_url, "the URL is malformed: " + detail};
  if (is_tls_failure(code)) return {ErrorKind::tls, "no secure connection: " + detail};
  if (is_drop(code) && reply_.succeeded()) {
    return {ErrorKind::truncated, "the page was cut off after " + std::to_string(received_) + " bytes: " + detail};
  }
  return {ErrorKind::network, (is_drop(code) ? "the connection broke: " : "the request failed: ") + detail};
}

}  // namespace refrain::fetch
