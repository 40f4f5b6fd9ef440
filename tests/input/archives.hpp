// Makes the files that the readers are tested on.
#pragma once

#include <zlib.h>

#include <string>

namespace refrain::test {

inline constexpr int gzip_format = 16 + MAX_WBITS;

/// `window` picks the format as in zlib's deflateInit2.
inline std::string compressed(std::string bytes, int window = gzip_format) {
  z_stream zlib{};
  deflateInit2(&zlib, Z_BEST_SPEED, Z_DEFLATED, window, 8, Z_DEFAULT_STRATEGY);
  std::string out(deflateBound(&zlib, bytes.size()), '\0');
  zlib.next_in = reinterpret_cast<Bytef*>(bytes.data());
  zlib.avail_in = static_cast<uInt>(bytes.size());
  zlib.next_out = reinterpret_cast<Bytef*>(out.data());
  zlib.avail_out = static_cast<uInt>(out.size());
  deflate(&zlib, Z_FINISH);
  out.resize(zlib.total_out);
  deflateEnd(&zlib);
  return out;
}

/// `headers` are whole lines, with their CRLFs.
inline std::string warc_record(const std::string& type, const std::string& url, const std::string& block,
                               const std::string& headers = "") {
  return "WARC/1.0\r\nWARC-Type: " + type + "\r\nWARC-Target-URI: " + url + "\r\n" + headers +
         "Content-Length: " + std::to_string(block.size()) + "\r\n\r\n" + block + "\r\n\r\n";
}

inline std::string warc_response(const std::string& url, const std::string& body,
                                 const std::string& http_headers = "Content-Type: text/html\r\n",
                                 const std::string& warc_headers = "") {
  return warc_record("response", url, "HTTP/1.1 200 OK\r\n" + http_headers + "\r\n" + body,
                     "Content-Type: application/http; msgtype=response\r\n" + warc_headers);
}

}  // namespace refrain::test
