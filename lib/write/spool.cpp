#include "spool.hpp"

#include <refrain/core/error.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace refrain::write {
namespace {

constexpr std::size_t largest_batch = std::size_t{4} << 20;

std::string temporary_directory() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

void check_spool(bool succeeded) {
  if (succeeded) return;
  const std::string cause = std::generic_category().message(errno);
  throw Error(ErrorKind::io,
              "cannot keep rows in " + temporary_directory() + " (set TMPDIR for another place): " + cause);
}

void visit_batch(std::string_view batch, const std::function<void(std::string_view)>& visit) {
  while (!batch.empty()) {
    const std::size_t size = take_number(batch);
    visit(batch.substr(0, size));
    batch.remove_prefix(size);
  }
}

}  // namespace

void append_number(std::string& bytes, std::size_t number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::size_t take_number(std::string_view& bytes) {
  std::size_t number = 0;
  bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(&number), sizeof number));
  return number;
}

void Spool::push(std::string_view item) {
  if (batch_.size() >= largest_batch) spill();
  append_number(batch_, item.size());
  batch_ += item;
}

void Spool::spill() {
  if (!file_) {
    std::string path = temporary_directory() + "/refrain-XXXXXX";
    const int descriptor = mkostemp(path.data(), O_CLOEXEC);
    check_spool(descriptor >= 0);
    unlink(path.c_str());
    file_.reset(fdopen(descriptor, "w+"));
    if (!file_) close(descriptor);
    check_spool(file_ != nullptr);
  }
  const std::size_t size = batch_.size();
  check_spool(std::fwrite(&size, sizeof size, 1, file_.get()) == 1 &&
              std::fwrite(batch_.data(), size, 1, file_.get()) == 1 && std::fflush(file_.get()) == 0);
  batch_.clear();
}

void Spool::drain(const std::function<void(std::string_view)>& visit) {
  if (file_) {
    std::rewind(file_.get());
    std::string batch;
    for (std::size_t size = 0; std::fread(&size, sizeof size, 1, file_.get()) == 1;) {
      batch.resize(size);
      check_spool(std::fread(batch.data(), size, 1, file_.get()) == 1);
      visit_batch(batch, visit);
    }
    check_spool(std::ferror(file_.get()) == 0);
    file_.reset();
  }
  visit_batch(batch_, visit);
  batch_.clear();
}

}  // namespace refrain::write
