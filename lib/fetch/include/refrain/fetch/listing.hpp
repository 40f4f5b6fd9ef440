#pragma once

#include <refrain/fetch/client.hpp>
#include <refrain/template.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace refrain::fetch {

/// Why a listing was read no further.
enum class Stop {
  last_page,    ///< The page has no link to a next one.
  page_limit,   ///< There are more pages than were asked for.
  loop,         ///< The link, or a redirect from it, leads to a page that was read before.
  nothing_new,  ///< The next page has only records that were seen before.
  no_list,      ///< The first page has no list, or the next one does not have the first one's.
  other_site,   ///< The link, or a redirect from it, leaves the site.
  disallowed,   ///< robots.txt forbids the next page.
  failed,       ///< The next page, or robots.txt, could not be downloaded or read.
};

struct Ending {
  Stop reason = Stop::last_page;
  std::string url;             ///< The next page, which was not given; "" if there is none.
  std::string message;         ///< For people, such as "robots.txt forbids https://shop.example/?page=3".
  std::optional<Error> error;  ///< Set if and only if `reason` is `failed`.
};

/// One page of a listing.
struct Visit {
  Response response;
  Options options;  ///< The caller's, with the response's address and content type: what `page` was extracted with.
  Page page;        ///< Without the records that earlier pages had.
};

/// Reads a listing page by page, along its "next" links. For one thread at a time; many may share a client.
///
/// The first page decides the list, which is the first or the one at the rank `Options::list`, and the names of its
/// columns. Each page has that list alone. Its columns are those of the page before, and then any that are new.
/// Links are followed within the site of the first page, and as robots.txt allows.
class Listing {
 public:
  /// Downloads nothing yet. With `max_pages` 1, the page is just what `extract` gives, with all its lists. With a
  /// `layout`, each page has exactly that template's columns. `client` must outlive the listing.
  /// Throws Error{bad_option} if `max_pages` is 0.
  Listing(Client& client, std::string_view url, std::size_t max_pages, const Options& options = {},
          std::optional<Template> layout = std::nullopt);
  Listing(const Listing&) = delete;
  Listing& operator=(const Listing&) = delete;
  ~Listing();

  /// The next page, or none once the listing has ended. If the first page fails, this throws as Client::get and
  /// `extract` do. If a later one fails, that ends the listing and `ending` has the error.
  [[nodiscard]] std::optional<Visit> next();

  /// The records of all remaining pages as one list, with the columns of them all. Throws as `next` does.
  [[nodiscard]] List read_all();

  /// Why there are no more pages, once `next` has returned none.
  [[nodiscard]] const Ending& ending() const;

  /// The template that was given, or else the one learnt from the pages so far if `max_pages` is over 1.
  [[nodiscard]] const std::optional<Template>& layout() const;

 private:
  class Reader;
  std::unique_ptr<Reader> reader_;
};

}  // namespace refrain::fetch
