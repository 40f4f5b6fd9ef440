#pragma once

#include <refrain/fetch.hpp>

#include <string>

#include "server/http_server.hpp"

namespace refrain::fetch {

using namespace std::chrono_literals;
using test::Delivery;
using test::html_reply;
using test::HttpReply;
using test::HttpRequest;
using test::HttpServer;
using test::redirect_to;

/// The defaults, but with no waiting to speak of.
inline Settings brisk() { return {.retry_wait = 1ms}; }

inline HttpServer::Handler always(const HttpReply& reply) {
  return [reply](const HttpRequest&) { return reply; };
}

/// "kind: message" of the Error that `act` throws, or "no error".
template <typename Act>
std::string failure_of(Act act) {
  try {
    act();
  } catch (const Error& error) {
    return std::string(name(error.kind())) + ": " + error.what();
  }
  return "no error";
}

inline std::string failure_to_get(const std::string& url, const Settings& settings = brisk()) {
  return failure_of([&] { return Client(settings).get(url); });
}

}  // namespace refrain::fetch
