#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace refrain::test {

/// The path of `name` under fixtures/.
std::filesystem::path fixture(std::string_view name);

/// The .html files in a folder under fixtures/, sorted.
std::vector<std::filesystem::path> fixture_pages(std::string_view folder);

/// A file's bytes. Throws if it cannot be read.
std::string read_file(const std::filesystem::path& path);

/// Replaces a file's bytes. Throws if it cannot be written.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// A new empty folder that is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

}  // namespace refrain::test
