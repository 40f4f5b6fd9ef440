#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace refrain::html {

/// Memory that is handed out in order and taken back all at once.
class Arena {
 public:
  /// Aligned for a pointer. Throws std::bad_alloc.
  void* allocate(std::size_t size) {
    size = (size + alignof(void*) - 1) & ~(alignof(void*) - 1);
    if (size > left_ || next_ == nullptr) return allocate_slowly(size);
    left_ -= size;
    next_ += size;
    return next_ - size;
  }

  /// Takes everything back, and keeps a little for the next page.
  void reset() noexcept {
    large_.clear();
    if (chunks_.size() > kept_chunks) chunks_.erase(chunks_.begin() + kept_chunks, chunks_.end());
    used_chunks_ = left_ = 0;
    next_ = nullptr;
  }

 private:
  static constexpr std::size_t chunk_size = std::size_t{256} << 10;
  static constexpr std::size_t kept_chunks = 8;
  using Block = std::unique_ptr<std::byte[]>;

  [[gnu::noinline]] void* allocate_slowly(std::size_t size) {
    if (size > chunk_size / 4) return large_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(size)).get();
    if (used_chunks_ == chunks_.size()) chunks_.push_back(std::make_unique_for_overwrite<std::byte[]>(chunk_size));
    next_ = chunks_[used_chunks_++].get() + size;
    left_ = chunk_size - size;
    return next_ - size;
  }

  std::vector<Block> chunks_;
  std::vector<Block> large_;
  std::size_t used_chunks_ = 0;
  std::byte* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace refrain::html
