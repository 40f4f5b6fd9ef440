// A small shop whose listing has several pages, and the troubles that real ones have.
#pragma once

#include <string>
#include <vector>

#include "server/http_server.hpp"

namespace refrain::test {

inline constexpr int shop_pages = 4;
inline constexpr int products_per_page = 5;

struct Product {
  std::string title;
  std::string path;  ///< Of its link, from the root of the site.
  std::string price;
};

/// The shop's products in order: `products_per_page` for each page.
std::vector<Product> shop_products();

/// The markup of a page, from 1, with a "Next" link to `next` unless that is empty.
std::string shop_page(int number, const std::string& next);

/// A handler for HttpServer. The listing starts at "/":
///
///     /            redirects to /shop/page1
///     /shop/page1  links to page2
///     /shop/page2  answers 503 the first time, and links to /old/page3
///     /old/page3   redirects to /shop/page3
///     /shop/page3  is chunked, and links to page4
///     /shop/page4  links back to page1
///     /robots.txt  forbids /cart only
///
/// Anything else, the products' own pages too, is 404.
HttpReply paginated_shop(const HttpRequest& request);

}  // namespace refrain::test
