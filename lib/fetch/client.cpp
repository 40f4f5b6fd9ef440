#include <refrain/fetch/client.hpp>

#include "session.hpp"

namespace refrain::fetch {

Client::Client(const Settings& settings) : session_(std::make_unique<Session>(settings)) {}

Client::~Client() = default;

Response Client::get(std::string_view url) {
  const url::Base address = web_address(url);
  return *session_->get({.address = address, .home = address});
}

bool Client::allows(std::string_view url) {
  const url::Base address = web_address(url);
  try {
    return session_->allows(address, address);
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::cancelled) throw;
    return false;
  }
}

void Client::cancel() { session_->cancel(); }

}  // namespace refrain::fetch
