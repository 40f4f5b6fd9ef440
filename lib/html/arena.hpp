#pragma once

#include <refrain/core/memory.hpp>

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
    used_chunks_ = left_ = 0;
    next_ = nullptr;
  }

 private:
  static constexpr std::size_t chunk_size = std::size_t{256} << 10;
  static constexpr std::size_t kept_chunks = 8;
  static constexpr std::size_t further_chunk_size = std::size_t{16} << 20;
  using Block = std::unique_ptr<std::byte[]>;

  [[gnu::noinline]] void* allocate_slowly(std::size_t size) {
    if (size > chunk_size / 4) return add_block(large_, size);
    if (used_chunks_ < kept_chunks) {
      if (used_chunks_ == chunks_.size()) add_block(chunks_, chunk_size);
      next_ = chunks_[used_chunks_++].get() + size;
      left_ = chunk_size - size;
    } else {
      next_ = add_block(large_, further_chunk_size) + size;
      left_ = further_chunk_size - size;
    }
    return next_ - size;
  }

  static std::byte* add_block(std::vector<Block>& blocks, std::size_t size) {
    std::byte* const block = blocks.emplace_back(std::make_unique_for_overwrite<std::byte[]>(size)).get();
    prefer_huge_pages(block, size);
    return block;
  }

  std::vector<Block> chunks_;  ///< Kept from page to page.
  std::vector<Block> large_;
  std::size_t used_chunks_ = 0;
  std::byte* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace refrain::html
