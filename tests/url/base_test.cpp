#include <catch2/catch.hpp>
#include <refrain/url/base.hpp>

#include <random>
#include <string>
#include <vector>

namespace refrain::url {
namespace {

struct Case {
  std::string reference;
  std::string resolved;
};

void check(std::string_view address, const std::vector<Case>& cases) {
  const Base base(address);
  for (const auto& [reference, resolved] : cases) {
    CAPTURE(address, reference);
    CHECK(base.resolve(reference) == resolved);
  }
}

TEST_CASE("The examples of RFC 3986 resolve") {
  check("http://a/b/c/d;p?q", {
                                  {"g", "http://a/b/c/g"},
                                  {"./g", "http://a/b/c/g"},
                                  {"g/", "http://a/b/c/g/"},
                                  {"/g", "http://a/g"},
                                  {"//g", "http://g/"},
                                  {"?y", "http://a/b/c/d;p?y"},
                                  {"#s", "http://a/b/c/d;p?q#s"},
                                  {";x", "http://a/b/c/;x"},
                                  {"", "http://a/b/c/d;p?q"},
                                  {".", "http://a/b/c/"},
                                  {"..", "http://a/b/"},
                                  {"../g", "http://a/b/g"},
                                  {"../..", "http://a/"},
                                  {"../../../g", "http://a/g"},
                                  {"/./g", "http://a/g"},
                                  {"g..", "http://a/b/c/g.."},
                                  {"..g", "http://a/b/c/..g"},
                                  {"./g/.", "http://a/b/c/g/"},
                                  {"g;x=1/../y", "http://a/b/c/y"},
                                  {"g?y/../x", "http://a/b/c/g?y/../x"},
                                  {"g#s/../x", "http://a/b/c/g#s/../x"},
                                  {"g:h", "g:h"},
                                  {"http:g", "http://a/b/c/g"},
                              });
}

TEST_CASE("Messy links resolve as in a browser") {
  check("https://shop.example/tea/list?page=1#top",
        {
            {" \n green\n\t.html ", "https://shop.example/tea/green.html"},
            {"green tea?q=it's hot#a b", "https://shop.example/tea/green%20tea?q=it%27s%20hot#a%20b"},
            {R"(..\img\a.png?p=a\b)", R"(https://shop.example/img/a.png?p=a\b)"},
            {R"(\\cdn.example\a)", "https://cdn.example/a"},
            {"///cdn.example/a", "https://cdn.example/a"},
            {"thé", "https://shop.example/tea/th%C3%A9"},
            {"a%20b|[1]/100%", "https://shop.example/tea/a%20b|[1]/100%"},
            {"%2e%2E/a//b", "https://shop.example/a//b"},
            {"HTTP://Other.Example:80", "http://other.example/"},
            {"http:other.example", "http://other.example/"},
            {"//ann:p@ss@other.example:0443?q", "https://ann:p%40ss@other.example/?q"},
            {"//Bücher.example/", "https://xn--bcher-kva.example/"},
            {"//[::1]:8080/a", "https://[::1]:8080/a"},
            {"MailTo:Ann@shop.example", "mailto:Ann@shop.example"},
            {"data:image/gif;base64,R0/../x", "data:image/gif;base64,R0/../x"},
        });
}

TEST_CASE("What cannot be resolved stays as written") {
  check("https://shop.example/", {{"http://", "http://"},
                                  {"//a b/", "//a b/"},
                                  {"//a:99999/", "//a:99999/"},
                                  {"//[::1/", "//[::1/"},
                                  {"//a%2Fb/", "//a%2Fb/"}});
  check("", {{" ../green tea ", "../green tea"},
             {"//cdn.example/a", "//cdn.example/a"},
             {"?q", "?q"},
             {"HTTP://A.example/a b", "http://a.example/a%20b"}});
  check("about:blank", {{"tea", "tea"}});
  check("https://shop.example/" + std::string(Base::longest_address, 'a') + '/', {{"tea", "tea"}});
}

TEST_CASE("An address that is not a whole web address resolves as far as it can") {
  check("/shop/", {{"tea", "/shop/tea"}, {"../a", "/a"}, {"//cdn.example/a", "//cdn.example/a"}});
  check("//shop.example/a/", {{"tea", "//shop.example/a/tea"}});
  check("file:///saved/shop.html", {{"img/a.png", "file:///saved/img/a.png"}, {"/a", "file:///a"}});
}

TEST_CASE("An address has parts") {
  const Base base("HTTPS://ann@Shop.Example:8443/a/../tea?page=2#top");
  CHECK(base.href() == "https://ann@shop.example:8443/tea?page=2#top");
  CHECK(base.is_web());
  CHECK(base.userinfo() == "ann@");
  CHECK(base.host() == "shop.example");
  CHECK(base.port() == ":8443");
  CHECK(base.origin() == "https://shop.example:8443");
  CHECK(base.path() == "/tea");
  CHECK(base.target() == "/tea?page=2");
  CHECK(Base("http://[::1]/a@b").host() == "[::1]");
  CHECK(Base("shop.example/tea").origin().empty());
  CHECK_FALSE(Base("ftp://shop.example/").is_web());
}

// A line break inside a reference changes nothing, but takes it off the fast path.
TEST_CASE("The fast path agrees with the general one") {
  const std::vector<std::string> pieces{"/", "//",   ".", "..",  "a",   "b.example", "B",     "?", "#",
                                        ":", ":443", "@", "%2e", "%41", "https://",  "http:", "-", "'"};
  const Base base(GENERATE("https://shop.example/a/b?q#f", "http://ann@shop.example:81", "file:///a/b", "/a/", ""));
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string reference;
    for (auto count = 2 + random() % 5; count > 0; --count) reference += pieces[random() % pieces.size()];
    const std::string general = base.resolve(std::string(reference).insert(1, "\n"));
    if (base.resolve(reference) == general) continue;
    CAPTURE(base.href(), reference);
    REQUIRE(base.resolve(reference) == general);
  }
}

}  // namespace
}  // namespace refrain::url
