// The constant words that introduce values: "Author:", a `dt`, the first cell of a row.
#pragma once

#include "parts.hpp"
#include "tally.hpp"

namespace refrain::columns {

/// The words that a label's text node starts with, without a colon.
[[nodiscard]] std::string_view label_text(const html::TagTree& tree, NodeId node);

/// Hashes a label, blind to case and white space. Never 0.
[[nodiscard]] std::uint32_t label_hash(std::string_view label);

/// Finds labels. One object serves many calls, to reuse its memory.
class Labeller {
 public:
  explicit Labeller(Listing& listing) : listing_(listing) {}

  /// Gives a label to each part that starts with one or follows one, and removes the parts that are only a label.
  /// Words are a label if they recur in the parts of several of the `pieces`, or their hash is in `known`.
  void label(std::vector<Part>& parts, std::size_t pieces, std::span<const std::uint32_t> known);

 private:
  enum class Form : std::uint8_t {
    none,
    colon,   ///< "Author:"
    term,    ///< <dt>Author</dt>
    opener,  ///< <div><div>Author</div><div>Ann</div></div>
  };
  struct Candidate {
    std::uint32_t part = 0;
    NodeId node = 0;
    std::uint32_t hash = 0;
    Form form = Form::none;
    bool alone = false;       ///< Whether the part holds nothing else.
    std::uint32_t group = 0;  ///< Numbers the candidates of one form in parts with one key.
  };

  [[nodiscard]] Candidate candidate_in(const Part& part, bool followed) const;
  [[nodiscard]] bool is_label(const Candidate& candidate, std::size_t pieces) const;
  void hand_on(std::vector<Part>& parts) const;

  Listing& listing_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint32_t> recurring_;  ///< For each group, how many of its candidates recur.
  Tally words_, keys_;
};

}  // namespace refrain::columns
