#include "assemble.hpp"

#include <refrain/core/memory.hpp>

#include <charconv>
#include <set>

#include "node_writer.hpp"

namespace refrain::html {
namespace {

constexpr bool hides_contents(Tag tag) { return tag == Tag::script || tag == Tag::style || tag == Tag::template_; }

/// Appends an attribute in a spelling that can be followed by any other.
void append_attribute(const RawAttribute& raw, std::string& out) {
  out.append(" ").append(raw.name).append("=\"");
  for (const char c : raw.value) out += c == '"' ? std::string_view("&quot;") : std::string_view(&c, 1);
  out += '"';
}

class Assembler final : public TreeVisitor {
 public:
  Assembler(const Tokens& tokens, const Skeleton& skeleton, const Limits& limits, WorkBudget& work,
            detail::Store& store)
      : tokens_(tokens), skeleton_(skeleton), limits_(limits), work_(work), store_(store), writer_(store, limits) {}

  bool element(std::uint32_t offset, Tag tag, bool foreign,
               std::span<const std::string_view> attribute_names) override {
    if (!attribute_names.empty()) {
      open_merged(tag, attribute_names);
    } else if (offset == no_offset) {
      writer_.open(tag, 0, {}, 0);
    } else {
      const Piece& piece = skeleton_.pieces[near_ = skeleton_.find(offset, near_)];
      if (piece.kind == Piece::Kind::fold) {
        unfold(piece.token, piece.past);
        return false;
      }
      const Token& token = tokens_.list[piece.token];
      // Copies of a formatting element share its attributes, but whoever reads the tree pays for each.
      if (rules[token.tag].has(trait::formatting)) work_.spend(4 * tag_rest(tokens_.slots, token.first_slot).size());
      open(token, foreign);
    }
    if (!hides_contents(writer_.open_tag())) return true;
    writer_.close();
    return false;
  }

  void end_of_element() override { writer_.close(); }

  /// Each character stands for a piece. Those that Gumbo dropped, and tags that it ignored, may lie between them.
  void text(std::uint32_t offset, std::string_view characters) override {
    const std::vector<Piece>& pieces = skeleton_.pieces;
    near_ = skeleton_.find(offset, near_);
    constexpr std::string_view replaced_null = "\uFFFD";
    while (!characters.empty()) {
      const char c = characters.starts_with(replaced_null) ? Skeleton::null : characters[0];
      characters.remove_prefix(c == Skeleton::null ? replaced_null.size() : 1);
      while (near_ < pieces.size() && skeleton_.html[pieces[near_].offset] != c) ++near_;
      if (near_ < pieces.size()) write_text(pieces[near_++]);
    }
  }

  void comment(std::uint32_t offset) override {
    near_ = skeleton_.find(offset, near_);
    if (near_ == skeleton_.pieces.size()) return;
    const Piece& piece = skeleton_.pieces[near_];
    if (piece.offset == offset && piece.kind == Piece::Kind::comment) writer_.end_text();
  }

 private:
  [[nodiscard]] RawText raw_text(const Token& token) const {
    return {tokens_.characters(token), token.syntax, token.has(Node::encoded), token.kind == Token::Kind::space};
  }

  void write_text(const Piece& piece) {
    RawText raw = raw_text(tokens_.list[piece.token]);
    if (piece.kind != Piece::Kind::text) {
      const std::size_t space = leading_space(raw.characters);
      raw.white = piece.kind == Piece::Kind::leading_space;
      raw.characters = raw.white ? raw.characters.substr(0, space) : raw.characters.substr(space);
    }
    writer_.text(raw);
  }

  void open(const Token& token, bool foreign) {
    const std::uint32_t flags = (token.flags & ~(Token::own_flags | Node::foreign)) | (foreign ? Node::foreign : 0);
    const Tag tag = token.tag == Tag::image && !foreign ? Tag::img : token.tag;
    writer_.open(tag, flags, tokens_.characters(token), token.first_slot);
  }

  /// Opens `html` or `body` with the attributes of all the start tags whose numbers are given.
  void open_merged(Tag tag, std::span<const std::string_view> numbers) {
    const auto token = [&](std::string_view number) -> const Token& {
      TokenId id = 0;
      std::from_chars(number.data(), number.data() + number.size(), id);
      return tokens_.list[id];
    };
    if (numbers.size() == 1) return open(token(numbers[0]), false);
    std::string merged;
    std::set<std::string> names;
    for (const std::string_view number : numbers) {
      for_each_attribute(tag_rest(tokens_.slots, token(number).first_slot), [&](const RawAttribute& raw) {
        if (names.insert(decode_name(raw.name)).second) append_attribute(raw, merged);
      });
      if (names.size() > limits_.attributes) throw_too_many_attributes(limits_.attributes);
    }
    const std::string_view kept = store_.keep(merged + '>');
    const StoredAttributes stored = store_attributes(kept.data(), kept.data() + kept.size(), store_.slots);
    writer_.open(tag, stored.flags, stored.class_value, stored.first_slot);
  }

  /// Writes folds and what stands between them.
  [[gnu::flatten]] void unfold(TokenId first, TokenId past) {
    const Token* const tokens = tokens_.list.data();
    ends_.assign(1, no_node);
    for (TokenId id = first; id < past;) {
      const Token& token = tokens[id++];
      if (token.kind == Token::Kind::start) {
        if ((rules[token.tag].is & (child::row | child::table_part)) != 0 && !token.is_foreign()) mind_tbody(token.tag);
        open(token, token.is_foreign());
        ends_.push_back(token.past);
        if (hides_contents(token.tag)) id = token.past;
      } else if (token.kind == Token::Kind::text || token.kind == Token::Kind::space) {
        writer_.text(raw_text(token));
      } else if (token.kind == Token::Kind::comment) {
        writer_.end_text();
      }
      for (; ends_.back() == id; ends_.pop_back()) writer_.close();
    }
  }

  /// Rows that stand directly in a table get a `tbody`, which ends with the table or at its next other part.
  void mind_tbody(Tag next) {
    if (next == Tag::tr && writer_.open_tag() == Tag::table) {
      writer_.open(Tag::tbody, 0, {}, 0);
      ends_.push_back(ends_.back());
    } else if (next != Tag::tr && writer_.open_tag() == Tag::tbody) {
      writer_.close();
      ends_.pop_back();
    }
  }

  const Tokens& tokens_;
  const Skeleton& skeleton_;
  const Limits& limits_;
  WorkBudget& work_;
  detail::Store& store_;
  NodeWriter writer_;
  std::vector<TokenId> ends_;  ///< While unfolding, the token past each open element.
  std::size_t near_ = 0;       ///< The piece that was used last.
};

/// White space outside the body means nothing, and the skeleton does not keep exact track of it.
void clear_outer_spaces(std::vector<Node>& nodes) {
  for (NodeId id = 0; id < nodes.size(); id = nodes[id].tag == Tag::body ? nodes[id].end : id + 1) {
    nodes[id].flags &= nodes[id].tag == Tag::body ? ~Node::space_before : ~(Node::space_before | Node::space_at_end);
  }
}

}  // namespace

TagTree assemble(const Tokens& tokens, const Skeleton& skeleton, const GumboTree& tree, const Limits& limits,
                 WorkBudget& work) {
  auto store = std::make_unique<detail::Store>();
  store->slots = tokens.slots;
  store->custom_names = tokens.custom_names;
  reserve_to_fill(store->nodes, tokens.nodes + tokens.nodes / 16 + 16);  // Some elements are implied.
  Assembler assembler(tokens, skeleton, limits, work, *store);
  tree.walk(assembler);
  clear_outer_spaces(store->nodes);
  return TagTree(std::move(store));
}

}  // namespace refrain::html
