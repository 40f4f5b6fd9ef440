#include <refrain/core/error.hpp>
#include <refrain/write/output_file.hpp>

#include <support/files.hpp>

#include <catch2/catch.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace refrain {
namespace {

namespace fs = std::filesystem;

void replace(const fs::path& path, std::string_view bytes) {
  write::OutputFile file(path);
  file.write(bytes);
  file.commit();
}

TEST_CASE("an output file replaces an old one only when it is whole") {
  const test::ScratchFolder folder;
  test::write_file(folder / "out", "old");
  fs::permissions(folder / "out", fs::perms::owner_read | fs::perms::owner_write);
  {
    write::OutputFile abandoned(folder / "out");
    abandoned.write("half");
    CHECK(abandoned.replaces());
  }
  CHECK(test::read_file(folder / "out") == "old");
  replace(folder / "out", "new");
  CHECK(test::read_file(folder / "out") == "new");
  CHECK(fs::status(folder / "out").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
  CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("an output file is written through a link, even one that leads nowhere yet") {
  const test::ScratchFolder folder;
  fs::create_symlink("target", folder / "link");
  for (const char* bytes : {"first", "second"}) {
    replace(folder / "link", bytes);
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(test::read_file(folder / "target") == bytes);
  }
}

TEST_CASE("pipes and open descriptors are written to, not replaced") {
  const test::ScratchFolder folder;
  REQUIRE(mkfifo((folder / "pipe").c_str(), 0600) == 0);
  const int pipe = open((folder / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
  replace(folder / "pipe", "abc");
  std::string got(8, ' ');
  CHECK(read(pipe, got.data(), got.size()) == 3);
  CHECK(fs::is_fifo(folder / "pipe"));
  close(pipe);

  test::write_file(folder / "log", "earlier ");
  const int log = open((folder / "log").c_str(), O_WRONLY | O_APPEND);
  replace("/dev/fd/" + std::to_string(log), "later");
  close(log);
  CHECK(test::read_file(folder / "log") == "earlier later");
}

TEST_CASE("an output file's faults name the path and the cause") {
  const test::ScratchFolder folder;
  fs::create_symlink("loop", folder / "loop");
  CHECK_THROWS_WITH(replace("/dev/full", "x"), "cannot write to /dev/full: No space left on device");
  CHECK_THROWS_WITH(replace(folder / "no/out", "x"), Catch::EndsWith("no/out: No such file or directory"));
  CHECK_THROWS_WITH(replace(folder.path(), "x"), Catch::EndsWith("Is a directory"));
  CHECK_THROWS_WITH(replace(folder / "loop", "x"), Catch::Contains("symbolic links"));
}

}  // namespace
}  // namespace refrain
