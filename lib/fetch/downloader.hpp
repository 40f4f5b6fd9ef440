#pragma once

#include <refrain/url/base.hpp>

#include <functional>
#include <optional>

#include "transport.hpp"
#include "turns.hpp"

namespace refrain::fetch {

/// Parses an address that a caller or a server gave. Throws Error{bad_url} unless it is an http(s) URL.
[[nodiscard]] url::Base web_address(std::string_view url);

/// The address without its user name, password and fragment: what tells one page from another, and is fit to print.
[[nodiscard]] std::string bare(const url::Base& address);

/// The error for a reply whose status is no success.
[[nodiscard]] Error status_error(const Reply& reply);

/// One page or file to download.
struct Errand {
  url::Base address;
  url::Base home;  ///< The URL that the caller gave, whose host alone is told the caller's credentials.
  Purpose purpose = Purpose::page;
  /// If set, it is asked before the first request and before each redirect, and may call the errand off.
  std::function<bool(const url::Base&)> may_visit;
};

struct Download {
  url::Base address;  ///< After redirects.
  Reply reply;        ///< Whole, and decompressed, but perhaps with an error status.
};

/// Runs errands through their redirects and retries, within the limits of the settings. For many threads at once.
class Downloader {
 public:
  /// `settings` and `turns` must outlive it.
  Downloader(const Settings& settings, Turns& turns) : settings_(settings), turns_(turns), transport_(settings) {}

  /// None if the errand was called off. Throws Error if no whole reply came.
  [[nodiscard]] std::optional<Download> run(const Errand& errand);

  void cancel() { transport_.cancel(); }

 private:
  /// What one errand has used of its limits.
  struct Spent {
    Clock::duration time{0};
    std::size_t retries = 0;
  };

  Reply ask(const url::Base& address, const Errand& errand, Spent& spent);
  [[nodiscard]] std::optional<std::chrono::milliseconds> pause_before_retry(const Reply& reply,
                                                                            const Spent& spent) const;

  const Settings& settings_;
  Turns& turns_;
  Transport transport_;
};

}  // namespace refrain::fetch
