#include "read_all.hpp"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  read_all("crawl.warc", bytes);
  read_all("crawl.warc.gz", bytes);
  return 0;
}
