// One printer for each --format. A page is serialised on the thread that extracted it, and written when its turn comes.
#pragma once

#include "settings.hpp"

#include <refrain/core/error.hpp>
#include <refrain/core/page.hpp>

#include <functional>
#include <memory>

namespace refrain::cli {

/// A page that has been extracted, with all that a format may need to show it.
struct Finding {
  std::string_view source;
  std::string_view html;
  const Options& options;
  const Page& page;
  bool among_others = false;  ///< Whether the output must say where it came from.
  bool follows = false;       ///< Whether it is a later page of a listing.
};

/// Output that waits for its turn.
struct Piece {
  std::function<void()> write;  ///< May be empty.
  std::size_t bytes = 0;        ///< The memory that it holds.
  std::size_t records = 0;      ///< How many it shows.
};

using Sink = std::function<void(std::string_view)>;

/// `page` and `failure` may be called on many threads at once; pieces are written and `finish` called one at a time.
class Printer {
 public:
  virtual ~Printer() = default;

  [[nodiscard]] virtual Piece page(const Finding& finding) = 0;
  [[nodiscard]] virtual Piece failure(std::string_view /*source*/, const Error& /*error*/) { return {}; }
  /// Writes whatever makes the output complete.
  virtual void finish() {}
};

/// `width` is the terminal's, in cells. `settings` must outlive the printer.
std::unique_ptr<Printer> make_printer(const Settings& settings, std::size_t width, Sink sink);

}  // namespace refrain::cli
