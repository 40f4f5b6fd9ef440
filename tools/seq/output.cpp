#include "output.hpp"

#include <nlohmann/json.hpp>

#include <unistd.h>

#include <charconv>

namespace refrain::seq {

std::string escaped(std::span<const repeats::Symbol> letters) { return repeats::Rrs(letters, {}).to_string(); }

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool is_c1 = byte == 0xC2 && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
    shown += byte < 0x20 || byte == 0x7F || is_c1 ? '?' : text[i];
    if (is_c1) ++i;
  }
  return shown;
}

Output::Output(bool json) : json_(json), wants_headings_(!json && isatty(STDOUT_FILENO) != 0) {}

void Output::begin(const Sequence& sequence, std::string_view file) {
  has_fields_ = false;
  if (json_) {
    buffer_ += '{';
    if (!file.empty()) text("file", file);
    if (sequence.is_fasta) text("name", sequence.name);
    if (!sequence.description.empty()) text("description", sequence.description);
    return;
  }
  is_named_ = sequence.is_fasta || !file.empty();
  label_ = file.empty() ? "" : printable(file) + ':';
  label_ += sequence.name.empty() ? std::to_string(sequence.line) : printable(sequence.name);
}

void Output::end() {
  if (json_) buffer_ += '}';
  if (json_ || has_fields_) end_line();
}

void Output::number(std::string_view key, double value) {
  begin_field(key);
  // Sums of decimal weights are noisy in their last digits.
  std::array<char, 32> digits{};
  const int precision = value == std::floor(value) ? 17 : 12;
  buffer_.append(digits.data(),
                 std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, precision).ptr);
}

void Output::count(std::string_view key, std::size_t value) {
  begin_field(key);
  buffer_ += std::to_string(value);
}

void Output::text(std::string_view key, std::string_view value) {
  begin_field(key);
  append_string(value);
}

void Output::letters(std::string_view key, std::span<const repeats::Symbol> value) {
  text(key, json_ ? repeats::to_utf8(value) : escaped(value));
}

void Output::choices(std::string_view key, std::span<const repeats::WeightedRepetition::Choice> value) {
  if (json_) {
    return rows(key, "", value, [this](const auto& choice) {
      count("offset", choice.offset);
      letters("letter", {&choice.letter, 1});
    });
  }
  std::string list;
  for (const auto& choice : value) {
    list += (list.empty() ? "" : ",") + std::to_string(choice.offset) + ':' + escaped({&choice.letter, 1});
  }
  text(key, list.empty() ? "-" : list);
}

void Output::error(std::string_view kind, std::string_view message) {
  if (!json_) return;
  begin_field("error");
  begin_row();
  text("kind", kind);
  text("message", message);
  end_row();
}

void Output::flush() {
  for (std::string_view left = buffer_; !left.empty();) {
    const ssize_t written = write(STDOUT_FILENO, left.data(), left.size());
    if (written < 0 && errno != EINTR) throw WriteFailure{errno};
    if (written > 0) left.remove_prefix(written);
  }
  buffer_.clear();
}

void Output::begin_field(std::string_view key) {
  if (json_) {
    buffer_.append(has_fields_ ? ", \"" : "\"").append(key).append("\": ");
  } else if (has_fields_) {
    buffer_ += '\t';
  } else if (is_named_) {
    buffer_.append(label_).push_back('\t');
  }
  has_fields_ = true;
}

void Output::begin_rows(std::string_view key, std::string_view headings) {
  if (json_) {
    begin_field(key);
    buffer_ += '[';
  } else if (!headings.empty() && std::exchange(wants_headings_, false)) {
    buffer_.append("seq\t").append(headings).push_back('\n');
  }
}

void Output::begin_row() {
  if (json_) {
    buffer_ += buffer_.ends_with('}') ? ", {" : "{";
  } else {
    buffer_ += label_;
  }
  has_fields_ = !json_;
}

void Output::end_row() {
  if (buffer_.size() > 1 << 16) flush();
  buffer_ += json_ ? '}' : '\n';
  has_fields_ = json_;
}

void Output::end_line() {
  buffer_ += '\n';
  if (buffer_.size() > 1 << 16) flush();
}

void Output::append_string(std::string_view value) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (!json_) {
    buffer_ += value;
  } else if (std::all_of(value.begin(), value.end(), is_plain)) {
    buffer_.append("\"").append(value).push_back('"');
  } else {
    buffer_ += nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }
}

}  // namespace refrain::seq
