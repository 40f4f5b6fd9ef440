#pragma once

#include "line_reader.hpp"
#include "settings.hpp"

namespace refrain::seq {

struct Sequence {
  std::string text;
  std::size_t line = 0;  ///< Where it, or its FASTA header, is.
  bool is_fasta = false;
  std::string name, description;  ///< A FASTA header's first word, and the rest of it.
};

/// Passes each line or FASTA record to `take`. A record's letters are joined and put in upper case, because lower case
/// only marks masked regions. Throws std::runtime_error if the input cannot be read further.
void read_sequences(LineReader& lines, InputFormat format, const std::function<void(const Sequence&)>& take);

/// `text` with its ASCII letters in upper case, as a FASTA record would have them.
[[nodiscard]] std::string fasta_case(std::string text);

}  // namespace refrain::seq
