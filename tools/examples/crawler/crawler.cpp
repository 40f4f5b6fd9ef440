// Follows a listing from page to page, and prints the fields of its records: crawler https://shop.example/
#include <refrain/fetch.hpp>
#include <refrain/refrain.hpp>

#include <exception>
#include <iostream>

namespace {

constexpr std::size_t max_pages = 10;

void crawl(const char* url) {
  refrain::fetch::Client client;
  refrain::fetch::Listing listing(client, url, max_pages);
  for (const refrain::Record& record : listing.read_all().records) {
    for (const auto& [name, value] : record.fields) std::cout << name << ": " << refrain::join(value) << '\n';
    std::cout << '\n';
  }
  if (const auto& error = listing.ending().error) throw refrain::Error(*error);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: crawler URL\n";
    return 2;
  }
  try {
    crawl(argv[1]);
  } catch (const std::exception& error) {
    std::cerr << "crawler: " << error.what() << '\n';
    return 1;
  }
}
