#include "server/shop.hpp"

namespace refrain::test {

std::vector<Product> shop_products() {
  std::vector<Product> products;
  for (const std::string material : {"Copper", "Enamel", "Glass", "Stoneware"}) {
    for (const std::string thing : {"kettle", "teapot", "milk jug", "sugar bowl", "cake stand"}) {
      const std::size_t number = products.size() + 1;
      products.push_back({.title = std::string(material).append(" ").append(thing),
                          .path = "/shop/item/" + std::to_string(number),
                          .price = '$' + std::to_string(10 + 3 * number) + ".50"});
    }
  }
  return products;
}

std::string shop_page(int number, const std::string& next) {
  const std::vector<Product> products = shop_products();
  std::string html = R"(<!DOCTYPE html><meta charset="utf-8"><title>Tea things</title>
<nav><a href="/">Shop</a> <a href="/cart">Cart</a></nav>
<main><h1>Tea things</h1><ul class="products">
)";
  for (int i = (number - 1) * products_per_page; i < number * products_per_page; ++i) {
    const Product& product = products.at(i);
    const std::string relative = product.path.substr(std::string_view("/shop/").size());
    html += R"(<li class="product"><h2><a href=")" + relative + R"(">)" + product.title +
            R"(</a></h2><span class="price">)" + product.price + "</span></li>\n";
  }
  html += "</ul>";
  if (!next.empty()) html += R"(<div class="pager"><a href=")" + next + R"(">Next &raquo;</a></div>)";
  return html + "</main>\n";
}

HttpReply paginated_shop(const HttpRequest& request) {
  const std::string& target = request.target;
  if (target == "/") return redirect_to("/shop/page1");
  if (target == "/shop/page1") return html_reply(shop_page(1, "page2"));
  if (target == "/shop/page2" && request.repeat == 0) return {.status = 503, .headers = {"Retry-After: 0"}};
  if (target == "/shop/page2") return html_reply(shop_page(2, "/old/page3"));
  if (target == "/old/page3") return redirect_to("../shop/page3", 301);
  if (target == "/shop/page3") return html_reply(shop_page(3, "page4"), Delivery::chunked);
  if (target == "/shop/page4") return html_reply(shop_page(4, "page1"));
  if (target == "/robots.txt")
    return {.headers = {"Content-Type: text/plain"}, .body = "User-agent: *\nDisallow: /cart\n"};
  return {.status = 404, .headers = {"Content-Type: text/plain"}, .body = "Not found\n"};
}

}  // namespace refrain::test
