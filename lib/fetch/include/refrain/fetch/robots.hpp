#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::fetch {

/// What a robots.txt file (RFC 9309) asks of one crawler. Immutable, so one may be used on many threads at once.
class Robots {
 public:
  /// Lines that end beyond this many bytes are not read.
  static constexpr std::size_t size_limit = 512 << 10;

  /// Takes the groups of `text` that name the crawler, or else those for `*`. The crawler's name is the first word of
  /// `user_agent`: "Refrain" in "Refrain/1.0". Any text will do, since lines that mean nothing are passed over.
  Robots(std::string_view text, std::string_view user_agent);

  /// Whether the crawler may ask for `target`, which is a path with its query, such as "/tea?page=2".
  /// The longest matching rule decides, and Allow wins a tie.
  [[nodiscard]] bool allows(std::string_view target) const;

  /// The pause between requests that a `Crawl-delay` line asks for, up to a day, or 0.
  [[nodiscard]] std::chrono::milliseconds crawl_delay() const { return group_.crawl_delay; }

 private:
  struct Rule {
    std::string pattern;
    bool allows;
  };
  struct Group {
    std::vector<Rule> rules;
    std::chrono::milliseconds crawl_delay{0};

    void add(std::string_view key, std::string_view value);
  };

  Group group_;
};

}  // namespace refrain::fetch
