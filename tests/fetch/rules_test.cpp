// The rules that need no network: addresses, sites and robots.txt.
#include <catch2/catch.hpp>
#include <refrain/fetch.hpp>

#include <string>
#include <vector>

#include "../../lib/fetch/secrets.hpp"
#include "robots_twin.hpp"

namespace refrain::fetch {
namespace {

/// All strings over `letters` up to that length.
std::vector<std::string> all_strings(std::string_view letters, std::size_t longest) {
  std::vector<std::string> strings{""};
  for (std::size_t i = 0; strings[i].size() < longest; ++i) {
    for (const char letter : letters) strings.push_back(strings[i] + letter);
  }
  return strings;
}

TEST_CASE("Only addresses of the public internet are public") {
  for (const std::string_view address : {"1.0.0.0", "9.255.255.255", "11.0.0.0", "100.63.255.255", "100.128.0.0",
                                         "172.15.255.255", "172.32.0.0", "192.0.1.0", "198.20.0.0", "223.255.255.255",
                                         "2001:200::", "2a00::1", "::ffff:11.0.0.0", "64:ff9b::b00:0", "2002:b00::"}) {
    CAPTURE(address);
    CHECK(is_public_address(address));
  }
  for (const std::string_view address : {"0.0.0.0",
                                         "10.255.255.255",
                                         "100.64.0.0",
                                         "100.127.255.255",
                                         "127.0.0.1",
                                         "127.255.0.1",
                                         "169.254.0.1",
                                         "172.16.0.0",
                                         "172.31.255.255",
                                         "192.0.0.8",
                                         "192.0.2.1",
                                         "192.168.1.1",
                                         "198.19.0.1",
                                         "198.51.100.1",
                                         "203.0.113.1",
                                         "224.0.0.1",
                                         "255.255.255.255",
                                         "::",
                                         "::1",
                                         "fe80::1",
                                         "fd00::1",
                                         "ff02::1",
                                         "2001::1",
                                         "2001:db8::1",
                                         "::ffff:127.0.0.1",
                                         "::10.0.0.1",
                                         "64:ff9b::a00:1",
                                         "64:ff9b:1::1",
                                         "2002:7f00:1::",
                                         "",
                                         "shop.example",
                                         "0x7f.1"}) {
    CAPTURE(address);
    CHECK_FALSE(is_public_address(address));
  }
}

TEST_CASE("A site is a registrable domain") {
  CHECK(is_same_site("http://shop.example/a", "https://WWW.shop.example/b"));
  CHECK(is_same_site("http://m.example.co.uk/", "http://www.example.co.uk./"));
  CHECK(is_same_site("http://127.0.0.1:81/a", "http://127.0.0.1:81/b"));
  CHECK_FALSE(is_same_site("http://example.co.uk/", "http://other.co.uk/"));
  CHECK_FALSE(is_same_site("http://ann.github.io/", "http://bob.github.io/"));
  CHECK_FALSE(is_same_site("http://shop.example/", "http://shop.example.other.example/"));
  CHECK_FALSE(is_same_site("http://127.0.0.1/", "http://127.1.0.1/"));
  CHECK_FALSE(is_same_site("http://shop.example/", "http://shop.example:81/"));
  CHECK_FALSE(is_same_site("", ""));
}

TEST_CASE("Secrets go to one host and port, and never from https to http") {
  const auto may_tell = [](std::string_view address, std::string_view home) {
    return may_be_told_secrets(url::Base(address), url::Base(home));
  };
  CHECK(may_tell("https://SHOP.example:443/b", "https://ann:key@shop.example/a"));
  CHECK(may_tell("https://shop.example/", "http://shop.example/"));
  CHECK_FALSE(may_tell("http://shop.example/", "https://shop.example/"));
  CHECK_FALSE(may_tell("http://shop.example:8443/", "https://shop.example:8443/"));
  CHECK_FALSE(may_tell("https://shop.example:8443/", "https://shop.example/"));
  CHECK_FALSE(may_tell("https://www.shop.example/", "https://shop.example/"));
  CHECK_FALSE(may_tell("https://shop.example@other.example/", "https://shop.example/"));
  CHECK_FALSE(may_tell("", ""));
}

TEST_CASE("robots.txt is read as RFC 9309 says") {
  struct Case {
    std::string why, text, target;
    bool allowed;
  };
  const std::string all = "User-agent: *\n";
  const std::vector<Case> cases{
      {"an empty file", "", "/a", true},
      {"a prefix", all + "Disallow: /a", "/abc", false},
      {"paths have case", all + "Disallow: /a", "/A", true},
      {"an empty rule", all + "Disallow:", "/a", true},
      {"a query", all + "Disallow: /*?page=", "/tea?page=2", false},
      {"the longest rule wins", all + "Allow: /a/b\nDisallow: /a", "/a/b/c", true},
      {"also if it forbids", all + "Allow: /a\nDisallow: /a/b", "/a/b/c", false},
      {"Allow wins a tie", all + "Disallow: /a\nAllow: /a", "/a", true},
      {"the file itself", all + "Disallow: /", "/robots.txt", true},
      {"a rule before any group", "Disallow: /\n" + all, "/a", true},
      {"another crawler's group", "User-agent: Refrainer\nDisallow: /", "/a", true},
      {"our group replaces the general one", all + "Disallow: /\nUser-agent: REFRAIN/2\nDisallow: /b", "/a", true},
      {"even if it is empty", all + "Disallow: /\nUser-agent: refrain", "/a", true},
      {"a group for several", "User-agent: refrain\n\nSitemap: /s\nUser-agent: b\nDisallow: /", "/a", false},
      {"our groups are merged",
       "User-agent: refrain\nAllow: /b\n" + all + "Allow: /\nUser-agent: refrain\nDisallow: /a", "/a", false},
      {"a mark, spaces, comments and CR", "\xEF\xBB\xBFuser-AGENT : * # all\r  disallow :/a # no\r\n", "/a", false},
      {"a needless escape", all + "Disallow: /%7eann", "/~ann", false},
      {"UTF-8 against its escapes", all + "Disallow: /ツ", "/%E3%83%84", false},
      {"an escaped slash is no slash", all + "Disallow: /a/b", "/a%2fb", true},
      {"an escaped star is a star", all + "Disallow: /a%2A", "/a*", false},
      {"and no wildcard", all + "Disallow: /a%2A", "/ab", true},
      {"a rule that the size limit cuts",
       all + "Disallow: /\n#" + std::string(Robots::size_limit - 36, 'x') + "\nAllow: /abcdefgh\n", "/a", false},
  };
  for (const auto& [why, text, target, allowed] : cases) {
    CAPTURE(why);
    CHECK(Robots(text, "Refrain/0.1 (test)").allows(target) == allowed);
  }
  CHECK(Robots(all + "Crawl-delay: 1.5", "Refrain").crawl_delay().count() == 1500);
  CHECK(Robots(all + "Crawl-delay: -1\nCrawl-delay: nan", "Refrain").crawl_delay().count() == 0);
}

TEST_CASE("Wildcards match as by brute force") {
  const std::vector<std::string> paths = all_strings("ab$", 4);
  std::string wrong;
  for (const std::string& pattern : all_strings("ab*$", 4)) {
    const Robots robots("User-agent: *\nDisallow: /" + pattern, "Refrain");
    for (const std::string& path : paths) {
      if (robots.allows('/' + path) == test::plainly_matches(pattern, path))
        wrong.assign(pattern).append(" on ").append(path);
    }
  }
  CHECK(wrong.empty());
}

}  // namespace
}  // namespace refrain::fetch
