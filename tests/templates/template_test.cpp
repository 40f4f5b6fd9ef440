#include <catch2/catch.hpp>
#include <refrain/template.hpp>

#include <thread>

#include "support/files.hpp"

namespace refrain::test {
namespace {

std::string books_page() { return read_file(fixture("templates/books.html")); }
std::string version_1() { return read_file(fixture("templates/books-version-1.json")); }

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::logic_error("not in the text: " + std::string(from));
  return text.replace(at, from.size(), to);
}

std::string shop(const std::string& books, const std::string& before = "", const std::string& after = "") {
  return "<main>" + before + "<ul class=results>" + books + "</ul>" + after + "</main>";
}

std::string book(const std::string& details, const std::string& price = "<span class=price>£5</span>") {
  return "<li class=book><img src=e.jpg><h2><a href=e>Eels</a></h2>" + details + price +
         "<button>Add to basket</button></li>";
}

// The records as "name=value; ...", one to a line; or the kind of the error.
std::string fields_of(const std::string& html, const Template& layout) {
  try {
    const Page page = extract(html, layout);
    if (page.lists.size() != 1 || page.lists[0].columns != layout.columns()) return "other columns";
    std::string text;
    for (const Record& record : page.lists[0].records) {
      for (const Field& field : record.fields)
        text.append(field.name).append("=").append(join(field.value)).append("; ");
      text += '\n';
    }
    return text;
  } catch (const Error& error) {
    return std::string(name(error.kind()));
  }
}

std::string complaint_about(const std::string& json) {
  try {
    (void)Template::from_json(json);
  } catch (const Error& error) {
    return error.kind() == ErrorKind::bad_template ? error.what() : "another kind of error";
  }
  return "accepted";
}

}  // namespace

TEST_CASE("a saved template gives its own page's first list again", "[templates]") {
  const std::string folder = GENERATE("cases", "records");
  for (const std::filesystem::path& path : fixture_pages(folder)) {
    CAPTURE(path);
    const std::string html = read_file(path);
    const Page page = extract(html);
    if (page.lists.empty()) {
      CHECK_THROWS_WITH(learn_template(html), Catch::Contains(page.note));
      continue;
    }
    const std::string json = learn_template(html).to_json();
    const Template loaded = Template::from_json(json);
    CHECK(loaded.to_json() == json);
    List again = extract(html, loaded).lists.at(0);
    again.score = page.lists[0].score;
    CHECK((again == page.lists[0]));
  }
}

TEST_CASE("a template fits the site's other pages, or says that it does not", "[templates]") {
  const std::string plain = book("<p>Author: Gil</p>");
  const std::string eels = "image=e.jpg; title=Eels; link=e; ";
  const std::string found = eels + "Author=Gil; price=£5; \n";
  const std::string mismatch = "template_mismatch";
  const auto [why, html, expected] = GENERATE_COPY(table<std::string, std::string, std::string>(
      {{"a single record", shop(plain), found},
       {"other optional fields", shop(book("<p>Translator: Hal</p><p class=tags><a>fish</a></p>")),
        eels + "Translator=Hal; tags=fish; price=£5; \n"},
       {"a new field shifts nothing", shop(book("<span class=badge>New</span><p>Editor: Ida</p><p>Author: Gil</p>")),
        found},
       {"a value in a new wrapper",
        shop(book("<p>Author: Gil</p>", "<div class=sale><b>Sale</b> <span class=price>£5</span></div>")), found},
       {"a heading in a new wrapper",
        shop(replaced(replaced(plain, "<h2>", "<header><h2>"), "</h2>", "</h2></header>")), found},
       {"a new banner with a longer list", shop(plain, "<ul class=offers><li>Free post<li>Gift wrap<li>Vouchers</ul>"),
        found},
       {"new wrappers", shop(plain, "<div class=layout><section>", "</section></div>"), found},
       {"an advert among the records", shop(plain + "<li class=ad><a href=x><img src=x.png></a></li>" + plain),
        found + found},
       {"the same cards in a sidebar", shop(plain) + "<aside><ul class=results>" + plain + plain + "</ul></aside>",
        found},
       {"only the sidebar is left", shop("") + "<aside><ul class=results>" + plain + plain + "</ul></aside>", mismatch},
       {"the records are built anew",
        shop("<li class=book><div class=t>Eels</div><div class=p>£5</div><li class=book><div class=t>Owls</div><div "
             "class=p>£6</div>"),
        mismatch},
       {"another site", read_file(fixture("cases/optional-fields.html")), mismatch},
       {"an empty page", "", mismatch}}));
  CAPTURE(why);
  CHECK(fields_of(html, learn_template(books_page())) == expected);
  CHECK(fields_of(html, Template::from_json(version_1())) == expected);
}

TEST_CASE("a heading is found where a record lacks its wrapper", "[templates]") {
  const auto card = [](const std::string& title) {
    return "<li class=story><div class=front><img src=" + title + ".jpg><h3 class='title plain'>" + title +
           "</h3></div><p>All about " + title + "</p></li>";
  };
  const Template layout = learn_template(shop(card("Tides") + card("Knots") + card("Squalls")));
  CHECK(fields_of(shop("<li class=story><h3 class='title bare'>Keels</h3><p>Long or short</p></li>"), layout) ==
        "title=Keels; text=Long or short; \n");
}

TEST_CASE("records are found in a like section beside the one that was learnt", "[templates]") {
  const auto section = [](const std::string& outer, const std::string& inner, const std::string& books) {
    return "<div class='" + outer + "'><ul class='" + inner + "'>" + books + "</ul></div>";
  };
  const std::string one = book("<p>Author: Gil</p>");
  const Template layout = learn_template(section("group novels", "stack wide", one + one + one));
  const auto count = [&](const std::string& other) {
    return extract(section("group novels", "stack wide", one) + other, layout).lists.at(0).records.size();
  };
  CHECK(count(section("group poems", "stack narrow", one + one)) == 3);
  CHECK(count(section("promotion", "stack narrow", one + one)) == 1);
  CHECK(count("<div id=recent class=group><ul class=stack>" + one + one + "</ul></div>") == 1);
}

TEST_CASE("words that only the other page shows to be a label keep their column", "[templates]") {
  const auto card = [](const std::string& details) {
    return "<li class=book><h2><a href=e>Eels</a></h2><div class=facts>" + details + "</div></li>";
  };
  const Template layout = learn_template(shop(card("<b class=by>Ann</b><span>Issued: spring</span>") +
                                              card("<b class=by>Bo</b><span>Issued: autumn</span>") +
                                              card("<b class=by>Cy</b><span>Issued: winter</span>")));
  const std::string later = card("<b class=by>Di</b><span class=edition>Issued: summer</span>");
  CHECK_THAT(fields_of(shop(later + later), layout), Catch::Contains("summer"));
}

TEST_CASE("a block of labelled values need not start with the label that it was learnt with", "[templates]") {
  const auto card = [](const std::string& lines) {
    return "<li class=book><h2><a href=e>Eels</a></h2><div class=c1></div><div class=c2>" + lines + "</div></li>";
  };
  const Template layout =
      learn_template(shop(card("<p>Author: Ann</p><p>Topic: sea</p>") + card("<p>Author: Bo</p><p>Topic: moss</p>") +
                          card("<p>Author: Cy</p><p>Topic: salt</p>")));
  const std::string later = card("<p>Editor: Di</p><p>Topic: fish</p>");
  CHECK_THAT(fields_of(shop(later + later), layout), Catch::Contains("Topic=fish"));
}

TEST_CASE("a table's template follows its headers", "[templates]") {
  const Template layout = learn_template(
      "<table><tr><th>Loch<th>Depth<th>County<tr><td>Morar<td>310<td>Highland<tr><td>Ness<td>230<td>Highland"
      "<tr><td>Lomond<td>190<td>Argyll</table>");
  const std::string tay = "Loch=Tay; Depth=150; County=Perth; \n";
  CHECK(fields_of("<table><tr><th>County<th>Area<th>Loch<th>Depth<tr><td>Perth<td>26<td>Tay<td>150</table>", layout) ==
        tay);
  CHECK(fields_of("<table><tr><td>Tay<td>150<td>Perth</table>", layout) == tay);
  CHECK(fields_of("<table><tr><th>Peak<th>Height<th>Range<tr><td>Ben Lui<td>1130<td>Grampians</table>", layout) ==
        "template_mismatch");
}

TEST_CASE("records of several siblings and replies are found without repetition", "[templates]") {
  const Template rows = learn_template(read_file(fixture("cases/two-row-records.html")));
  CHECK(fields_of("<div id=content><table class=links><tr class=entry><td><a href=k>Kilns</a><tr><td class=sub>"
                  "<span class=votes>3 points</span> | <span class=when>1 hour ago</span></table></div>",
                  rows) == "title=Kilns; link=k; points=3 points; date=1 hour ago; \n");

  const Template thread = learn_template(read_file(fixture("cases/nested-comments.html")));
  const std::string comment =
      "<li class=comment><div class=meta><span class=user>u</span> <span class=date>1 May</span></div><p class=text>";
  CHECK(fields_of(
            "<main><ul class=thread>" + comment + "Why?</p><ul class=replies>" + comment + "So.</p></ul></ul></main>",
            thread) == "author=u; date=1 May; text=Why?; depth=0; \nauthor=u; date=1 May; text=So.; depth=1; \n");
}

TEST_CASE("a list of nothing but replies can be saved", "[templates]") {
  const std::string html =
      "<div class=story><h3><a>Tide tables for beginners<p>When to launch, and when to stay ashore.<time>3 May 2025"
      "<div class=story><h3>Tide tables for beginners</a></h3><p>When to launch, and when to stay ashore. Ada Marsh"
      "<time>3 May 2025<div class=story><h3><a href=/1>Caulking a clinker hull</a></h3><p>Cotton, putty and a weekend.";
  const Template layout = Template::from_json(learn_template(html, {.all = true}).to_json());
  CHECK_THAT(fields_of(html, layout), Catch::Contains("Caulking a clinker hull"));
}

TEST_CASE("Options::list chooses the list to learn", "[templates]") {
  const Options menu{.all = true, .list = 2};
  const List list = extract(books_page(), learn_template(books_page(), menu)).lists.at(0);
  CHECK(list.kind == ListKind::furniture);
  CHECK(list.records == extract(books_page(), menu).lists.at(0).records);
  CHECK_THROWS_WITH(learn_template(books_page(), {.list = 9}), Catch::Contains("no list 9"));
}

TEST_CASE("of two lists that are built alike, the heading tells which is meant", "[templates]") {
  const Template layout = Template::from_json(
      replaced(version_1(), R"("kind": "content")", R"("choice": {"heading": "Used", "index": 1})"));
  const std::string fresh = "<h1>New</h1><ul class=results>" + book("<p>Author: Gil</p>") + "</ul>";
  const std::string used = "<h1>Used</h1><ul class=results>" + book("<p>Author: Hal</p>") + "</ul>";
  const std::string hal = "image=e.jpg; title=Eels; link=e; Author=Hal; price=£5; \n";
  CHECK(fields_of("<main>" + fresh + used, layout) == hal);
  CHECK(fields_of("<main>" + used + fresh, layout) == hal);
  CHECK(fields_of("<main>" + fresh, layout) == "template_mismatch");
}

TEST_CASE("a user can rename, reorder and drop columns, and extending keeps that", "[templates]") {
  std::string json = version_1();
  const std::size_t begin = json.find('[');
  json.replace(begin, json.find("\n  ]") - begin,
               R"([{"name": "cost", "from": [{"part": 8}]}, {"name": "book", "from": [{"part": 3}]})");
  Template layout = Template::from_json(json);
  const std::string later = shop(book("<p>Author: Gil</p><p class=edition>Second</p>"));
  CHECK(fields_of(later, layout) == "cost=£5; book=Eels; \n");

  const Template before = layout;
  CHECK_THROWS_AS(extract_and_extend("<p>Gone", layout), Error);
  CHECK(layout.to_json() == before.to_json());
  const Page extended = extract_and_extend(later, layout);
  CHECK(extended.lists.at(0).columns == layout.columns());
  CHECK(fields_of(later, Template::from_json(layout.to_json())) == "cost=£5; book=Eels; edition=Second; \n");
  CHECK(before.columns().size() == 2);
}

TEST_CASE("the version-1 file gives its columns and values", "[templates]") {
  const std::string fields = fields_of(books_page(), Template::from_json(version_1()));
  CHECK_THAT(fields, Catch::StartsWith("image=https://books.example/covers/tides.jpg; title=A Year of Tides; "
                                       "link=https://books.example/b/tides; Author=Ann Reed; Translator=Bo Lind; "
                                       "tags=sea, diary; price=£12.00; \n"));
  CHECK(std::count(fields.begin(), fields.end(), '\n') == 4);
}

TEST_CASE("a damaged or newer file gets an error that says where and why", "[templates]") {
  const auto edited = [](std::string_view from, std::string_view to) { return replaced(version_1(), from, to); };
  const auto [json, complaint] = GENERATE_COPY(table<std::string, std::string>(
      {{"", "not valid JSON"},
       {version_1().substr(0, 200), "not valid JSON: parse error at line"},
       {"[1, 2]", "not a template"},
       {std::string(100'000, '['), "not valid JSON"},
       {R"({"refrain_template": 2, "new": true})",
        "is of version 2, but this release of Refrain reads only up to version 1"},
       {R"({"refrain_template": "1"})", "refrain_template must be a whole number"},
       {R"({"refrain_template": 1})", "list is missing"},
       {edited(R"("name": "link")", R"("name": "title")"), "columns[2].name is \"title\", as an earlier column's is"},
       {edited(R"("name": "link")", R"("name": "")"), "columns[2].name must not be empty"},
       {edited(R"("name": "link")", R"("nmae": "link")"), "columns[2] has an unknown key \"nmae\""},
       {edited(R"("type": "url")", R"("type": "uri")"), "columns[2].type must be one of text, number"},
       {edited(R"([{"part": 3}])", R"([{"part": 99}])"), "columns[1].from[0].part must be a whole number from 0 to"},
       {edited(R"([{"part": 3}])", R"([{"part": 3, "after_mark": 1}])"), "after_mark must be 0"},
       {edited(R"("part": 1, "in": 0)", R"("part": 1, "in": 1)"), "parts[1].in must be 0"},
       {edited("li.book", "li..book"), "records[0].start[0] must be an element"}}));
  CHECK_THAT(complaint_about(json), Catch::Contains(complaint));
}

TEST_CASE("awkward names survive the file", "[templates]") {
  const std::string item = R"(<li class='w-1.5 a#b c\d "q"'><h2>Größe</h2><span class='md:x.y'>£)";
  const std::string html = "<ul class=l>" + item + "1</span>" + item + "2</span>" + item + "3</span></ul>";
  const Template layout = learn_template(html, {.all = true});
  CHECK(fields_of(html, Template::from_json(layout.to_json())) ==
        "title=Größe; price=£1; \ntitle=Größe; price=£2; \ntitle=Größe; price=£3; \n");
}

TEST_CASE("one template serves many threads", "[templates][threads]") {
  const std::string html = books_page();
  const Template layout = learn_template(html);
  std::vector<std::string> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (std::string& result : results) threads.emplace_back([&, out = &result] { *out = fields_of(html, layout); });
  }
  CHECK(results == std::vector(4, fields_of(html, layout)));
}

}  // namespace refrain::test
