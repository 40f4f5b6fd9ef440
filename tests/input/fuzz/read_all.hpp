#pragma once

#include <refrain/input/reader.hpp>

#include <cstdlib>

/// Reads every page of a file, and aborts if the reader breaks its contract.
inline void read_all(const char* name, std::string_view bytes) {
  refrain::Limits limits;
  limits.input_bytes = 1 << 16;
  refrain::input::Reader reader(name, bytes, limits);
  while (const auto capture = reader.next()) {
    if (capture->source.empty() || capture->html.size() > (capture->error ? 0 : limits.input_bytes)) std::abort();
  }
}
