#include <refrain/core/error.hpp>

namespace refrain {

std::string_view name(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::bad_option: return "bad_option";
    case ErrorKind::io: return "io";
    case ErrorKind::damaged_input: return "damaged_input";
    case ErrorKind::unknown_encoding: return "unknown_encoding";
    case ErrorKind::input_too_large: return "input_too_large";
    case ErrorKind::too_deep: return "too_deep";
    case ErrorKind::too_many_attributes: return "too_many_attributes";
    case ErrorKind::too_many_nodes: return "too_many_nodes";
    case ErrorKind::too_many_cells: return "too_many_cells";
    case ErrorKind::too_much_work: return "too_much_work";
    case ErrorKind::out_of_memory: return "out_of_memory";
    case ErrorKind::bad_template: return "bad_template";
    case ErrorKind::template_mismatch: return "template_mismatch";
    case ErrorKind::bad_url: return "bad_url";
    case ErrorKind::network: return "network";
    case ErrorKind::tls: return "tls";
    case ErrorKind::timeout: return "timeout";
    case ErrorKind::too_many_redirects: return "too_many_redirects";
    case ErrorKind::refused_address: return "refused_address";
    case ErrorKind::http_status: return "http_status";
    case ErrorKind::truncated: return "truncated";
    case ErrorKind::not_html: return "not_html";
    case ErrorKind::disallowed: return "disallowed";
    case ErrorKind::cancelled: return "cancelled";
    case ErrorKind::internal: return "internal";
  }
  return "unknown";
}

}  // namespace refrain
