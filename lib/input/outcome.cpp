#include <refrain/input/outcome.hpp>

#include <refrain/write/json.hpp>

namespace refrain::input {

std::string Outcome::jsonl() const { return error ? write::jsonl(source, *error) : write::jsonl(source, page); }

Outcome extract(const Capture& capture, const Options& options, const Template* layout) {
  Outcome outcome{capture.source, {}, capture.error};
  if (outcome.error) return outcome;
  outcome.error = attempt([&] {
    const Options own = capture.options(options);
    outcome.page =
        layout != nullptr ? refrain::extract(capture.html, *layout, own) : refrain::extract(capture.html, own);
  });
  return outcome;
}

std::optional<Error> attempt(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Error& error) {
    return error;
  } catch (const std::bad_alloc&) {
    return Error(ErrorKind::out_of_memory, "there is not enough memory for this page");
  } catch (const std::exception& fault) {
    return Error(ErrorKind::internal, std::string("internal error: ") + fault.what());
  }
}

}  // namespace refrain::input
