#include "sequences.hpp"

namespace refrain::seq {
namespace {

constexpr std::string_view fasta_blanks = " \t\r";

Sequence fasta_record(std::string_view header, std::size_t line) {
  const auto skip_blanks = [&] {
    header.remove_prefix(std::min(header.find_first_not_of(fasta_blanks), header.size()));
  };
  skip_blanks();
  Sequence record{.line = line, .is_fasta = true};
  record.name = header.substr(0, header.find_first_of(fasta_blanks));
  header.remove_prefix(record.name.size());
  skip_blanks();
  record.description = header;
  return record;
}

// `line` is the first that is not empty.
void read_fasta(LineReader& lines, std::string line, const std::function<void(const Sequence&)>& take) {
  Sequence record;
  do {
    if (line.starts_with('>')) {
      if (record.is_fasta) take(record);
      record = fasta_record(std::string_view(line).substr(1), lines.line_number());
    } else if (!line.starts_with(';')) {
      std::erase_if(line, [](char c) { return c == ' ' || c == '\t' || c == '\r'; });
      if (!record.is_fasta && !line.empty()) {
        throw std::runtime_error("line " + std::to_string(lines.line_number()) + " comes before any FASTA header (>)");
      }
      record.text += fasta_case(line);
    }
  } while (lines.next(line));
  if (record.is_fasta) take(record);
}

}  // namespace

std::string fasta_case(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

void read_sequences(LineReader& lines, InputFormat format, const std::function<void(const Sequence&)>& take) {
  Sequence sequence;
  bool more = lines.next(sequence.text);
  if (format != InputFormat::lines) {
    // Empty lines at the start are sequences only if what follows them is not FASTA.
    std::size_t empty_lines = 0;
    for (; more && sequence.text.empty(); more = lines.next(sequence.text)) ++empty_lines;
    if (format == InputFormat::fasta || sequence.text.starts_with('>')) return read_fasta(lines, sequence.text, take);
    for (std::size_t line = 1; line <= empty_lines; ++line) take({.line = line});
  }
  for (; more; more = lines.next(sequence.text)) {
    sequence.line = lines.line_number();
    take(sequence);
  }
}

}  // namespace refrain::seq
