#include <catch2/catch.hpp>
#include <refrain/core/error.hpp>
#include <refrain/encoding/decode.hpp>

#include <random>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace refrain::encoding {
namespace {

using namespace std::string_literals;

std::string text_of(const std::string& bytes, std::string_view label = {}) {
  return std::string(decode(bytes, label).text());
}

std::string times(int count, const std::string& text) {
  std::string repeated;
  while (count-- > 0) repeated += text;
  return repeated;
}

/// The UTF-8 decoder of the WHATWG Encoding Standard, a byte at a time.
std::string plainly_mended(const std::string& bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto byte = [&](std::size_t i) {
      return at + i < bytes.size() ? static_cast<unsigned char>(bytes[at + i]) : 0;
    };
    const int lead = byte(0);
    const std::size_t length = lead < 0x80   ? 1
                               : lead < 0xC2 ? 0
                               : lead < 0xE0 ? 2
                               : lead < 0xF0 ? 3
                               : lead < 0xF5 ? 4
                                             : 0;
    int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    std::size_t seen = 1;
    for (; seen < length && byte(seen) >= lowest && byte(seen) <= highest; ++seen) {
      lowest = 0x80;
      highest = 0xBF;
    }
    text += seen == length ? bytes.substr(at, seen) : "\uFFFD";
    at += seen;
  }
  return text;
}

TEST_CASE("A label means the encoding that browsers take it for") {
  struct Case {
    std::string label, name, bytes, text;
  };
  const std::vector<Case> cases{
      {"latin1", "windows-1252", "\x93\x63\x61\x66\xE9\x94 \x80\x35", "“café” €5"},
      {"windows-1250", "windows-1250", "\xA3y\xBFka", "Łyżka"},
      {"cp1251", "windows-1251", "\xD7\xE0\xE9\xED\xE8\xEA", "Чайник"},
      {"koi8", "koi8-r", "\xFE\xC1\xCA\xCE\xC9\xCB", "Чайник"},
      {"greek", "iso-8859-7", "\xF4\xF3\xDC\xE9", "τσάι"},
      {"iso-8859-9", "windows-1254", "\xE7\x61y \x93ye\xFEil\x94", "çay “yeşil”"},
      {"tis-620", "windows-874", "\xAA\xD2\x85", "ชา…"},
      {"iso-8859-16", "iso-8859-16", "cea\xBA\x63\xE3 \xA4", "ceașcă €"},
      {"gb2312", "gbk", "\xB2\xE8\x89\xD8\x94\x39\xFC\x36", "茶壺😀"},
      {"big5", "big5", "\xB3\\\xA5\\\xBB\\\x9D\xEF", "許功蓋嘅"},
      {"x-sjis", "shift_jis", "\x95\\\x8E\xA6\x87@~\\\xB1", "表示①~\\ｱ"},
      {"euc-jp", "euc-jp", "\xCE\xD0\xC3\xE3\x8E\xB1", "緑茶ｱ"},
      {"ks_c_5601-1987", "euc-kr", "\x8C\x63\xB3\xEC\xC2\xF7", "똠녹차"},
      {"iso-2022-jp", "iso-2022-jp", "\x1B$BNPCc\x1B(B", "緑茶"},
      {"iso-2022-kr", "iso-2022-kr", "\x1B$)C\x0E\x33lBw\x0F", "녹차"},
      {"gbk", "gbk", "\x80", "€"},
  };
  for (const auto& [label, name, bytes, text] : cases) {
    CAPTURE(label);
    const std::string meta = "<meta charset=" + label + ">";
    const std::string page = meta + bytes;
    CHECK(decode(page).name() == name);
    CHECK(decode(page).text() == meta + text);
    CHECK(text_of(bytes, label) == text);
  }
}

TEST_CASE("The encoding is chosen as in a browser, unless the bytes contradict it") {
  struct Case {
    std::string why, bytes, name, content_type, label;
  };
  const std::string tea = "\xD7\xE0\xE9";  // In windows-1251.
  const std::string russian = test::read_file(test::fixture("encoding/windows-1251.html"));
  const std::string meta = "<meta charset=windows-1251>";
  const std::vector<Case> cases{
      {"nothing at all", "", "utf-8"},
      {"plain ASCII", "<p>Tea", "utf-8"},
      {"the label beats all", "\xEF\xBB\xBF" + meta + tea, "koi8-r", "text/html; charset=gbk", " KOI8-R "},
      {"a byte-order mark beats the header", "\xEF\xBB\xBF" + meta, "utf-8", "text/html; charset=gbk"},
      {"the header beats the meta", meta + tea, "koi8-r", "text/html;Charset = \"koi8-r\""},
      {"a header with an unknown charset", meta + tea, "windows-1251", "text/html; charset=none"},
      {"http-equiv", "<META CONTENT='text/html; charset=koi8-r' HTTP-EQUIV=Content-Type>" + tea, "koi8-r"},
      {"content without http-equiv", "<meta name=a content='charset=gbk'>" + meta + tea, "windows-1251"},
      {"a self-closing meta", "<meta charset=koi8-r/>" + tea, "koi8-r"},
      {"a late meta", times(5000, "<p>Tea") + meta + tea, "windows-1251"},
      {"a meta in a comment", "<!-- > <meta charset=gbk> -->" + meta + tea, "windows-1251"},
      {"a meta in a script", "<script>f('<meta charset=gbk>')</script>" + meta + tea, "windows-1251"},
      {"a meta in an attribute", "<p title='> <meta charset=gbk>'>" + meta + tea, "windows-1251"},
      {"a meta with an unknown charset", "<meta charset=none>" + meta + tea, "windows-1251"},
      {"an XML declaration", "<?xml version='1.0' encoding='koi8-r'?>" + tea, "koi8-r"},
      {"saved as UTF-8 under a Latin meta", "<meta charset=iso-8859-1>café", "utf-8"},
      {"saved as UTF-8 under a Chinese meta", "<meta charset=gb2312>不锈钢水壶\xFF", "utf-8"},
      {"a word of GBK that is valid UTF-8", "<meta charset=gb2312>\xC3\xA9\xCC\xA8", "gbk"},
      {"a meta that cannot be true", "<meta charset=utf-16>café", "utf-8"},
      {"saved in a code page under a UTF-8 meta", "<meta charset=utf-8>" + russian, "windows-1251"},
      {"a server that calls everything UTF-8", meta + russian, "windows-1251", "text/html; charset=utf-8"},
      {"a stray byte under a UTF-8 meta", "<meta charset=utf-8>caf\xE9", "utf-8"},
      {"many stray bytes beside UTF-8", "<meta charset=utf-8>é é é" + times(20, " \xA0"), "utf-8"},
      {"a stray byte in undeclared UTF-8", "café \xFF", "utf-8"},
      {"undeclared punctuation", times(30, "<li>\x95 Tea \xB7 green\x85 \xA9 2020"), "windows-1252"},
      {"one undeclared accent", "<p>Nu\xF1oz v. State", "windows-1252"},
      {"undeclared ISO-2022-JP", "<p>\x1B$BNPCc\x1B(B", "iso-2022-jp"},
  };
  for (const Case& c : cases) {
    CAPTURE(c.why);
    CHECK(decode(c.bytes, c.label, c.content_type).name() == c.name);
  }
}

TEST_CASE("An undeclared encoding is detected") {
  const auto [name, words] = GENERATE(table<std::string, std::string>({
      {"windows-1252", "Thé vert de Chine"},
      {"windows-1250", "Šálek na čaj s podšálkem"},
      {"iso-8859-2", "Šálek na čaj s podšálkem"},
      {"windows-1251", "Заварочный чайник из стекла"},
      {"koi8-r", "Заварочный чайник из стекла"},
      {"gb18030", "玻璃茶壶大容量"},
      {"big5", "玻璃茶壺大容量"},
      {"shift_jis", "ガラスのティーポット"},
      {"euc-kr", "유리 찻주전자 대용량"},
  }));
  const std::string page = test::read_file(test::fixture("encoding/" + name + ".html"));
  CHECK(decode(page).name() == name);
  CHECK_THAT(text_of(page), Catch::Contains(words));
}

TEST_CASE("UTF-16 is read in either byte order, with or without a mark") {
  const std::u16string units = u"<p>" + std::u16string(2044, u'é') + u"😀";  // The pair straddles ICU's buffer.
  const std::string expected = "<p>" + times(2044, "é") + "😀";
  std::string little, big;
  for (const char16_t unit : units) {
    little += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
    big += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
  }
  CHECK(text_of("\xFF\xFE" + little) == expected);
  CHECK(text_of("\xFE\xFF" + big) == expected);
  CHECK(text_of(little) == expected);
  CHECK(text_of(big) == expected);
  CHECK(text_of("\xFE\xFF" + big, "utf-16") == expected);
  CHECK(text_of("\xFF\xFEx\0\0\xD8y\0z"s) == "x\uFFFDy\uFFFD");
}

TEST_CASE("Valid UTF-8 is not copied") {
  const std::string page = "\xEF\xBB\xBF<p>thé 茶 😀";
  CHECK(decode(page).text().data() == page.data() + 3);
  const std::string ascii = "<meta charset=latin1><p>Tea";
  CHECK(decode(ascii).text().data() == ascii.data());
}

TEST_CASE("A broken sequence does not take the markup after it along") {
  const std::string label = GENERATE("utf-8", "gbk", "big5", "shift_jis", "euc-jp", "euc-kr");
  CAPTURE(label);
  CHECK(text_of("<a title=\"\xE4\">\xE4</a>\xE4", label) == "<a title=\"\uFFFD\">\uFFFD</a>\uFFFD");
}

TEST_CASE("An unknown label is an error that names it") {
  CHECK_THROWS_WITH(decode("<p>", "utf-9"), Catch::Contains("unknown encoding \"utf-9\""));
}

TEST_CASE("UTF-8 is mended as the standard's decoder does it, at any place in a block") {
  const std::string edges = "a\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xFF";
  std::size_t wrong = 0;
  std::size_t round = 0;
  for (const char a : edges) {
    for (const char b : edges) {
      for (const char c : edges) {
        for (const std::string_view end : {"", "\x80", "\x80\x80", "\xBFz"}) {
          std::string bytes(1 + ++round % 131, 'a');
          bytes.append({a, b, c}).append(end).append(round % 3 == 0 ? 70 : 0, 'z');
          wrong += text_of(bytes, "utf-8") != plainly_mended(bytes) ? 1 : 0;
        }
      }
    }
  }
  CHECK(wrong == 0);
}

TEST_CASE("Random bytes give valid UTF-8 in every encoding") {
  const std::string label =
      GENERATE("", "utf-16le", "utf-32be", "gbk", "big5", "sjis", "euc-jp", "euc-kr", "iso-2022-jp", "iso-2022-kr",
               "iso-2022-cn", "hz-gb-2312", "windows-1253", "macintosh");
  CAPTURE(label);
  std::mt19937 random(1);
  for (int round = 0; round < 20; ++round) {
    std::string bytes(random() % 3000, '\0');
    for (char& c : bytes) c = static_cast<char>(random());
    const std::string text = text_of(bytes, label);
    REQUIRE(text == plainly_mended(text));
  }
}

}  // namespace
}  // namespace refrain::encoding
