#include <refrain/fetch/address.hpp>
#include <refrain/fetch/listing.hpp>

#include <iterator>
#include <unordered_set>

#include "seen_records.hpp"
#include "session.hpp"

namespace refrain::fetch {

class Listing::Reader {
 public:
  Reader(Session& session, std::string_view url, std::size_t max_pages, Options options, std::optional<Template> layout)
      : session_(session),
        home_(url),
        max_pages_(max_pages),
        options_(std::move(options)),
        layout_(std::move(layout)),
        columns_are_fixed_(layout_.has_value()) {
    if (max_pages == 0) throw Error(ErrorKind::bad_option, "the number of pages must be at least 1");
  }

  std::optional<Visit> next() {
    if (has_ended_) return std::nullopt;
    std::optional<Visit> visit = pages_ == 0 ? read_first() : try_to_read_next();
    if (visit) look_ahead(*visit);
    return visit;
  }

  [[nodiscard]] const Ending& ending() const { return ending_; }
  [[nodiscard]] const std::optional<Template>& layout() const { return layout_; }

 private:
  [[nodiscard]] Visit visit_of(Response response) const {
    Visit visit{.response = std::move(response), .options = options_};
    // A base URL of the caller's stands for the first page's address only.
    if (pages_ > 0 || options_.base_url.empty()) visit.options.base_url = visit.response.url;
    if (options_.content_type.empty()) visit.options.content_type = visit.response.content_type;
    if (max_pages_ > 1 && options_.list == 0) visit.options.list = 1;
    return visit;
  }

  Visit read_first() {
    link_ = web_address(home_.href());
    Visit visit = visit_of(*session_.get({.address = home_, .home = home_}));
    const std::string& html = visit.response.body;
    visit.page = layout_ ? extract(html, *layout_, visit.options) : extract(html, visit.options);
    first_url_ = visit.response.url;
    if (max_pages_ == 1 || visit.page.lists.empty()) return visit;
    if (!layout_) layout_ = learn_template(html, visit.options);
    seen_.keep_new(visit.page.lists.front());
    return visit;
  }

  std::optional<Visit> try_to_read_next() {
    try {
      return read_next();
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::template_mismatch) {
        end(Stop::no_list, bare(link_) + " does not have the first page's list");
      } else {
        end(Stop::failed, bare(link_) + ": " + error.what());
        ending_.error = error;
      }
      return std::nullopt;
    }
  }

  std::optional<Visit> read_next() {
    std::optional<Response> response =
        session_.get({.address = link_, .home = home_, .may_visit = [this](const url::Base& address) {
                        return may_visit(address);
                      }});
    if (!response) return std::nullopt;
    // Only where the redirects end counts: a site may send a visitor through its first page to set a cookie.
    if (is_loop(response->url)) return std::nullopt;

    Visit visit = visit_of(std::move(*response));
    const std::string& html = visit.response.body;
    visit.page =
        columns_are_fixed_ ? extract(html, *layout_, visit.options) : extract_and_extend(html, *layout_, visit.options);
    seen_.keep_new(visit.page.lists.front());
    if (!visit.page.lists.front().records.empty()) return visit;
    end(Stop::nothing_new, bare(link_) + " has no record that the pages before it did not have");
    return std::nullopt;
  }

  /// Asked of the link and of each redirect from it. Ends the listing if the answer is no.
  bool may_visit(const url::Base& address) {
    if (!is_same_site(address.href(), first_url_)) {
      end(Stop::other_site, "the next page is on another site: " + bare(address));
    } else if (!session_.allows(address, home_)) {
      end(Stop::disallowed, "robots.txt forbids " + bare(address));
    }
    return !has_ended_;
  }

  /// Ends the listing if the answer is yes.
  bool is_loop(const std::string& url) {
    if (visited_.contains(url)) end(Stop::loop, "the next link leads back to " + url);
    return has_ended_;
  }

  /// Takes note of a page that is about to be given, and of whether there can be another.
  void look_ahead(const Visit& visit) {
    ++pages_;
    visited_.insert({bare(link_), visit.response.url});
    link_ = url::Base(visit.page.next);
    if (visit.page.lists.empty()) {
      end(Stop::no_list, visit.response.url + " has no list");
    } else if (!link_.is_web()) {
      end(Stop::last_page, visit.response.url + " has no link to a next page");
    } else if (!is_loop(bare(link_)) && pages_ == max_pages_) {
      end(Stop::page_limit, "the page limit is reached; the next page is " + bare(link_));
    }
  }

  void end(Stop reason, std::string message) {
    ending_ = {.reason = reason, .url = link_.is_web() ? bare(link_) : "", .message = std::move(message)};
    has_ended_ = true;
  }

  Session& session_;
  url::Base home_;
  std::size_t max_pages_;
  Options options_;
  std::optional<Template> layout_;
  bool columns_are_fixed_;

  std::size_t pages_ = 0;
  std::string first_url_;  ///< After redirects. Its site is the listing's.
  url::Base link_;         ///< The page to read next.
  std::unordered_set<std::string> visited_;
  SeenRecords seen_;
  bool has_ended_ = false;
  Ending ending_;
};

Listing::Listing(Client& client, std::string_view url, std::size_t max_pages, const Options& options,
                 std::optional<Template> layout)
    : reader_(std::make_unique<Reader>(*client.session_, url, max_pages, options, std::move(layout))) {}

Listing::~Listing() = default;

std::optional<Visit> Listing::next() { return reader_->next(); }

List Listing::read_all() {
  List all;
  while (std::optional<Visit> visit = next()) {
    if (visit->page.lists.empty()) continue;
    List& list = visit->page.lists.front();
    if (all.records.empty()) {
      all = std::move(list);
    } else {
      all.columns = std::move(list.columns);
      std::move(list.records.begin(), list.records.end(), std::back_inserter(all.records));
    }
  }
  return all;
}

const Ending& Listing::ending() const { return reader_->ending(); }

const std::optional<Template>& Listing::layout() const { return reader_->layout(); }

}  // namespace refrain::fetch
