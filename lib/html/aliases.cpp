#include "aliases.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "spellings.hpp"

namespace refrain::html {
namespace {

constexpr std::array ordinary_names = {
    Tag::q,      Tag::dfn,    Tag::kbd,    Tag::bdi,     Tag::bdo,      Tag::ins,      Tag::del,
    Tag::map,    Tag::cite,   Tag::abbr,   Tag::data,    Tag::time,     Tag::samp,     Tag::mark,
    Tag::video,  Tag::audio,  Tag::label,  Tag::meter,   Tag::blink,    Tag::canvas,   Tag::legend,
    Tag::output, Tag::nextid, Tag::spacer, Tag::acronym, Tag::datalist, Tag::progress, Tag::multicol};

constexpr std::array block_names = {Tag::nav,     Tag::dir,      Tag::aside,     Tag::figure,  Tag::footer,
                                    Tag::header,  Tag::hgroup,   Tag::article,   Tag::details, Tag::section,
                                    Tag::summary, Tag::fieldset, Tag::figcaption};

/// Gumbo does not know `dialog`, but treats `main` just as the standard treats that.
std::string_view spelling(Tag tag) {
  return tag_spellings[static_cast<std::size_t>(tag == Tag::dialog ? Tag::main : tag)];
}

}  // namespace

Aliases::Aliases(std::size_t tag_count) : loan_of_(tag_count) {
  loans_.reserve(ordinary_names.size() + block_names.size());
  for (const Tag name : ordinary_names) loans_.push_back({name});
  for (const Tag name : block_names) loans_.push_back({name});
}

std::string_view Aliases::for_closed(Tag tag) {
  if (rules[tag].has(trait::ordinary)) return anonymous;
  return spelling(rules[tag].has(trait::sectioning) ? block_names[0] : tag);
}

std::string_view Aliases::for_start(Tag tag) {
  const Rule& rule = rules[tag];
  if (!rule.has(trait::ordinary | trait::sectioning)) return spelling(tag);
  const std::span<Loan> all(loans_);
  Loan* loan = loan_to(tag);
  if (loan == nullptr) {
    loan = &lend(tag, rule.has(trait::ordinary) ? all.first(ordinary_names.size()) : all.last(block_names.size()));
  }
  ++loan->unclosed;
  loan->last_use = ++clock_;
  return spelling(loan->name);
}

std::string_view Aliases::for_end(Tag tag) {
  if (!rules[tag].has(trait::ordinary | trait::sectioning)) return spelling(tag);
  Loan* const loan = loan_to(tag);
  if (loan == nullptr) return anonymous;
  if (loan->unclosed > 0) --loan->unclosed;
  return spelling(loan->name);
}

/// Takes the name that has been idle longest. Only if every name is open are two elements of different names confused,
/// and even then they nest properly if their tags do.
Aliases::Loan& Aliases::lend(Tag tag, std::span<Loan> pool) {
  Loan& loan = *std::min_element(pool.begin(), pool.end(), [](const Loan& a, const Loan& b) {
    return std::tuple(a.unclosed > 0, a.last_use) < std::tuple(b.unclosed > 0, b.last_use);
  });
  if (loan.unclosed == 0) loan_of_[static_cast<std::size_t>(loan.borrower)] = 0;
  loan.borrower = tag;
  loan_of_[static_cast<std::size_t>(tag)] = static_cast<std::uint8_t>(&loan - loans_.data() + 1);
  return loan;
}

Aliases::Loan* Aliases::loan_to(Tag tag) {
  const std::uint8_t number = loan_of_[static_cast<std::size_t>(tag)];
  return number == 0 ? nullptr : &loans_[number - 1];
}

}  // namespace refrain::html
