#pragma once

#include <string>

#include "support/files.hpp"

namespace refrain::test {

/// A new self-signed certificate for 127.0.0.1 alone, and its key, in files that are removed with this object.
class Certificate {
 public:
  Certificate();

  /// What a client is to trust.
  [[nodiscard]] std::string file() const { return folder_ / "certificate.pem"; }
  [[nodiscard]] std::string key_file() const { return folder_ / "key.pem"; }

 private:
  ScratchFolder folder_;
};

}  // namespace refrain::test
