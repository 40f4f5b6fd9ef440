#include "read_all.hpp"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  read_all("page.mhtml", {reinterpret_cast<const char*>(data), size});
  return 0;
}
