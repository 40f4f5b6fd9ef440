#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace refrain::reading {

/// What a `class` attribute says.
struct ClassList {
  std::uint32_t offset = 0;  ///< Where its count and hashes are stored.
  bool hides = false;        ///< It has a name that by convention means `display: none`.
  bool spoken_only = false;  ///< It has a name that by convention means "for screen readers".
};

/// Splits `class` attributes into hashed names, each distinct attribute once.
class ClassLists {
 public:
  /// Lists are appended to `storage`, where offset 0 is the empty list.
  explicit ClassLists(std::vector<std::uint32_t>& storage);

  /// `attribute` must outlive this object.
  ClassList read(std::string_view attribute);

 private:
  struct Slot {
    std::string_view attribute;
    ClassList list;
  };

  ClassList split(std::string_view attribute);

  std::vector<std::uint32_t>* storage_;
  std::vector<Slot> recent_;  ///< A cache, not a table: a collision only costs a second split.
};

}  // namespace refrain::reading
