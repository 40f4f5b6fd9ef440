#include "settings.hpp"

#include <unistd.h>
#include <refrain/core/ascii.hpp>

#include <cerrno>
#include <system_error>

namespace refrain::fetch {
namespace {

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw Error(ErrorKind::bad_option, otherwise);
}

/// A line break would let a value add headers of its own.
void require_one_line(std::string_view text, const std::string& what) {
  const auto breaks = [](char c) { return c == '\r' || c == '\n' || c == '\0'; };
  require(std::none_of(text.begin(), text.end(), breaks), what + " must not hold a line break");
}

// The message does not quote the line, which may hold a secret.
void require_header(std::string_view line) {
  require_one_line(line, "a header");
  const std::size_t colon = line.find(':');
  require(colon != 0 && colon != std::string_view::npos && line.find_first_of(" \t") > colon,
          "a header must have the form \"Name: value\"");
}

void require_readable(const std::string& path, const std::string& what) {
  if (path.empty() || access(path.c_str(), R_OK) == 0) return;
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorKind::io, "cannot read the " + what + " " + path + ": " + cause);
}

}  // namespace

Settings checked(Settings settings) {
  require_one_line(settings.user_agent, "the user agent");
  require_one_line(settings.cookies, "the cookies");
  for (const std::string& line : settings.headers) require_header(line);
  require_readable(settings.cookie_file, "cookie file");
  require_readable(settings.ca_file, "CA file");
  require(!settings.public_only || settings.proxy.value_or("").empty(),
          "non-public addresses cannot be refused through a proxy, which hides the address");
  require(settings.per_host > 0, "the limit of requests to one host must be at least 1");
  require(settings.timeout.count() > 0, "the timeout must be more than 0");
  for (std::chrono::milliseconds* time :
       {&settings.timeout, &settings.retry_wait, &settings.max_wait, &settings.delay}) {
    require(time->count() >= 0, "a wait or delay must not be negative");
    *time = std::min<std::chrono::milliseconds>(*time, std::chrono::years(1));
  }
  return settings;
}

}  // namespace refrain::fetch
