#include "twin.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>

namespace refrain::test {
namespace {

using html::NodeId;
using Matcher = std::function<bool(NodeId)>;

std::vector<NodeId> children_where(const html::TagTree& tree, NodeId parent, const Matcher& wanted) {
  std::vector<NodeId> found;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.parent(node) == parent && wanted(node)) found.push_back(node);
  }
  return found;
}

// Turns a selector into a function by recursive descent. Throws at anything that is not Level 3 syntax.
class SelectorReader {
 public:
  SelectorReader(const html::TagTree& tree, std::string_view text, bool quirks)
      : tree_(tree), rest_(text), quirks_(quirks) {}

  std::vector<Matcher> list() {
    std::vector<Matcher> all = {complex()};
    while (take(", ")) all.push_back(complex());
    if (!rest_.empty()) fail();
    return all;
  }

 private:
  [[noreturn]] void fail() const { throw std::runtime_error("bad selector at: " + std::string(rest_)); }

  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  Matcher closed(Matcher inner, std::string_view bracket) {
    if (!take(bracket)) fail();
    return inner;
  }

  int number() {
    std::size_t size = 0;
    const int value = std::stoi(std::string(rest_.substr(0, 10)), &size);
    rest_.remove_prefix(size);
    return value;
  }

  std::string identifier() {
    if (rest_.empty() || ascii::is_digit(rest_[0]) || (rest_[0] == '-' && ascii::is_digit(rest_.at(1)))) fail();
    std::string name;
    while (!rest_.empty()) {
      const bool escaped = take("\\");
      const char c = rest_.at(0);
      if (escaped && ascii::is_digit(c)) {
        name += static_cast<char>(std::stoi(std::string(rest_.substr(0, 2)), nullptr, 16));
        rest_.remove_prefix(3);
      } else if (escaped || ascii::is_alnum(c) || c == '-' || c == '_' || static_cast<unsigned char>(c) >= 0x80) {
        name += c;
        rest_.remove_prefix(1);
      } else {
        break;
      }
    }
    if (name.empty()) fail();
    return name;
  }

  // Matches where `accept(position, count)` among the element's siblings.
  Matcher counted(const std::function<bool(int, int)>& accept, bool of_type) {
    return [&tree = tree_, accept, of_type](NodeId node) {
      const auto peers = children_where(tree, tree.parent(node), [&](NodeId other) {
        const bool alike = tree.name(other) == tree.name(node) && tree.is_foreign(other) == tree.is_foreign(node);
        return of_type ? alike : !tree.is_text(other);
      });
      const auto index = std::find(peers.begin(), peers.end(), node) - peers.begin();
      return accept(static_cast<int>(index) + 1, static_cast<int>(peers.size()));
    };
  }

  bool counts_types() {
    if (take("child")) return false;
    if (!take("of-type")) fail();
    return true;
  }

  Matcher nth() {
    const bool of_type = counts_types();
    if (!take("(")) fail();
    int step = 0;
    int offset = 0;
    if (take("-n+")) {
      step = -1;
    } else if (take("n+")) {
      step = 1;
    } else if (offset = number(); take("n+")) {
      step = offset;
    }
    if (step != 0) offset = number();
    const auto accept = [=](int position, int count) {
      for (int n = 0; n <= count + offset; ++n) {
        if (step * n + offset == position) return true;
      }
      return false;
    };
    return closed(counted(accept, of_type), ")");
  }

  Matcher named(html::Attr attribute) {
    return [&tree = tree_, attribute, quirks = quirks_, name = identifier()](NodeId node) {
      bool found = false;
      const auto compare = [&](std::string_view word) { found |= quirks ? ascii::iequals(word, name) : word == name; };
      if (attribute == html::Attr::id) compare(tree.attribute(node, attribute));
      if (attribute == html::Attr::class_) ascii::for_each_word(tree.attribute(node, attribute), compare);
      return found;
    };
  }

  Matcher having_attribute() {
    return [&tree = tree_, name = identifier()](NodeId node) {
      const auto all = tree.attributes(node);
      return std::any_of(all.begin(), all.end(), [&](const html::Attribute& one) { return one.name == name; });
    };
  }

  Matcher simple() {
    if (take("*")) return [](NodeId) { return true; };
    if (take(".")) return named(html::Attr::class_);
    if (take("#")) return named(html::Attr::id);
    if (take("[")) return closed(having_attribute(), "]");
    if (take(":not(")) return closed(std::not_fn(simple()), ")");
    if (take(":empty")) return [&tree = tree_](NodeId n) { return tree.end(n) == n + 1 && !tree.space_at_end(n); };
    if (take(":root")) return [](NodeId node) { return node == 0; };
    if (take(":nth-")) return nth();
    if (take(":first-")) return counted([](int position, int) { return position == 1; }, counts_types());
    if (take(":last-")) return counted([](int position, int count) { return position == count; }, counts_types());
    return [&tree = tree_, name = identifier()](NodeId node) { return tree.name(node) == name; };
  }

  Matcher compound() {
    std::vector<Matcher> parts = {simple()};
    while (!rest_.empty() && rest_[0] != ' ' && rest_[0] != ',') parts.push_back(simple());
    return [parts](NodeId node) {
      return std::all_of(parts.begin(), parts.end(), [&](const Matcher& part) { return part(node); });
    };
  }

  Matcher complex() {
    Matcher whole = compound();
    while (take(" ")) {
      const bool child = take("> ");
      whole = [&tree = tree_, child, above = whole, self = compound()](NodeId node) {
        if (!self(node)) return false;
        for (node = tree.parent(node); node != html::no_node; node = tree.parent(node)) {
          if (above(node)) return true;
          if (child) break;
        }
        return false;
      };
    }
    return whole;
  }

  const html::TagTree& tree_;
  std::string_view rest_;
  bool quirks_;
};

}  // namespace

std::vector<NodeId> evaluate_xpath(const html::TagTree& tree, std::string_view path) {
  std::vector<NodeId> nodes = {html::no_node};
  while (!path.empty()) {
    std::string_view test = path.substr(1, path.find('/', 1) - 1);
    path.remove_prefix(test.size() + 1);
    std::size_t position = 0;
    if (test.ends_with(']') && !test.ends_with(")]")) {
      position = std::stoul(std::string(test.substr(test.rfind('[') + 1)));
      test = test.substr(0, test.rfind('['));
    }
    const auto passes = [&](NodeId node) {
      if (test == "text()[normalize-space()]") return tree.is_text(node);
      if (test == "*") return !tree.is_text(node);
      return test.find(':') == std::string_view::npos && !tree.is_foreign(node) && tree.name(node) == test;
    };
    std::vector<NodeId> next;
    for (const NodeId parent : nodes) {
      const std::vector<NodeId> found = children_where(tree, parent, passes);
      for (std::size_t i = 0; i < found.size(); ++i) {
        if (position == 0 || position == i + 1) next.push_back(found[i]);
      }
    }
    nodes = next;
  }
  return nodes;
}

std::vector<NodeId> select_all(const html::TagTree& tree, std::string_view selectors, bool quirks) {
  const std::vector<Matcher> list = SelectorReader(tree, selectors, quirks).list();
  std::vector<NodeId> found;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const auto matches = [&](const Matcher& one) { return one(node); };
    if (!tree.is_text(node) && std::any_of(list.begin(), list.end(), matches)) found.push_back(node);
  }
  return found;
}

}  // namespace refrain::test
