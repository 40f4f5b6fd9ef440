#include "page_copy.hpp"

#include "assets.hpp"
#include "markup.hpp"
#include "safe_css.hpp"
#include "safe_elements.hpp"

#include <refrain/core/ascii.hpp>

#include <algorithm>
#include <unordered_map>

namespace refrain::reporting {
namespace {

using html::Attr;
using html::NodeId;
using html::Tag;

bool is_for_screens(const html::TagTree& tree, NodeId sheet) { return tree.attribute(sheet, "media") != "print"; }

// With some of its sheets missing a page's other styles do harm: white text, or overlays that nothing hides.
// Sheets that choose no typeface are not the whole design either.
Look choose_look(const html::TagTree& tree) {
  bool has_styles = false;
  bool has_typeface = false;
  bool lacks_sheet = false;
  for (NodeId node = 0; node < tree.size(); ++node) {
    if (tree.tag(node) == Tag::style && is_for_screens(tree, node)) {
      const auto says = [&](std::string_view word) {
        return ascii::ifind(tree.raw_text(node), word) != std::string_view::npos;
      };
      has_typeface |= says("font:") || says("font-family");
      lacks_sheet |= says("@import");
      has_styles = true;
    } else if (tree.tag(node) == Tag::link && is_for_screens(tree, node)) {
      lacks_sheet |= ascii::ifind(tree.attribute(node, Attr::rel), "stylesheet") != std::string_view::npos;
    }
    has_styles |= tree.has(node, Attr::style);
  }
  if (has_typeface && !lacks_sheet) return Look::own;
  return has_styles ? Look::plain_for_now : Look::plain;
}

class Copier {
 public:
  Copier(const reading::PageView& view, std::span<const PlacedList> lists, Look look)
      : view_(view), tree_(view.tree()), own_look_(look == Look::own), needed_(tree_.size()) {
    for (std::size_t list = 0; list < lists.size(); ++list) {
      for (std::size_t record = 0; record < lists[list].nodes.size(); ++record) {
        mark(lists[list].nodes[record], std::to_string(list) + ":" + std::to_string(record), lists[list].hue());
      }
    }
  }

  std::string run() {
    write_head();
    for (NodeId node = 1; node < tree_.size();) {
      close_before(node);
      if (tree_.space_before(node)) out_ << "\n";
      if (const auto group = groups_.find(node); group != groups_.end()) open_group(group->second, node);
      node = open(node) ? node + 1 : tree_.end(node);
    }
    close_before(tree_.size());
    return out_.take();
  }

 private:
  struct Mark {
    std::string records;
    std::size_t hue = 0;
    NodeId end = 0;
  };
  struct Open {
    std::string_view name;
    NodeId end;
    bool space_at_end = false;
    bool is_inline = false;
  };

  // The siblings of one record get one outline, around a new element, wherever the parser lets one stand.
  [[nodiscard]] bool can_group(const std::vector<NodeId>& nodes) const {
    const NodeId parent = tree_.parent(nodes.front());
    switch (tree_.tag(parent)) {
      case Tag::html:
      case Tag::table:
      case Tag::tr:
      case Tag::colgroup:
      case Tag::select:
      case Tag::optgroup: return false;
      default: return !tree_.is_foreign(parent);
    }
  }

  void mark(const std::vector<NodeId>& nodes, const std::string& record, std::size_t hue) {
    if (nodes.empty()) return;
    NodeId above = nodes.size() == 1 ? nodes.front() : tree_.parent(nodes.front());
    for (; above != html::no_node && !needed_[above]; above = tree_.parent(above)) needed_[above] = true;
    if (nodes.size() > 1 && can_group(nodes) &&
        groups_.try_emplace(nodes.front(), Mark{record, hue, tree_.end(nodes.back())}).second) {
      return;
    }
    for (const NodeId node : nodes) {
      const auto [at, is_new] = marks_.try_emplace(node, Mark{record, hue});
      if (!is_new) at->second.records += " " + record;
    }
  }

  void write_head() {
    constexpr std::string_view off = " media=\"not all\"";
    out_ << "<!doctype html><html";
    write_attributes(0);
    out_ << "><meta http-equiv=Content-Security-Policy content=\"" << content_policy << "\">";
    out_ << "<style data-refrain-look=plain" << (own_look_ ? off : "") << ">" << assets::plain_css << "</style>";
    for (NodeId node = 0; node < tree_.size(); ++node) {
      if (tree_.tag(node) != Tag::style || !is_for_screens(tree_, node)) continue;
      out_ << "<style data-refrain-look=own" << (own_look_ ? "" : off) << ">" << safe_css(tree_.raw_text(node))
           << "</style>";
    }
    out_ << "<style>" << assets::hues_css << assets::marks_css << "</style>";
  }

  void write_mark(const Mark& mark) { out_.attribute("data-refrain", mark.records) << " data-hue=" << mark.hue; }

  void write_attributes(NodeId element) {
    write_safe_attributes(tree_, element, out_);
    if (tree_.has(element, Attr::style) && !view_.hides(element)) {
      out_.attribute(own_look_ ? "style" : "data-refrain-style", safe_css(tree_.attribute(element, Attr::style)));
    }
    if (const auto mark = marks_.find(element); mark != marks_.end()) write_mark(mark->second);
    if (needed_[element] && tree_.tag(element) == Tag::details) out_ << " open";
    if (!needed_[element]) write_hints(element);
  }

  // What the plain look needs to know, and CSS cannot find out.
  void write_hints(NodeId element) {
    const Tag tag = tree_.tag(element);
    if (is_menu(element)) out_ << " data-refrain-menu";
    if ((tag == Tag::li || tag == Tag::button) && view_.letters(element) == 0 && !view_.has_image(element)) {
      out_ << " data-refrain-blank";
    }
    // <span>$24</span><span>In stock</span> counts on a style sheet for its gap.
    if (after_inline_ && !tree_.space_before(element) && view_.flow(element) == reading::Flow::phrase) {
      out_ << " data-refrain-abuts";
    }
  }

  // A list of short links, which without its style sheet would push the records far down.
  [[nodiscard]] bool is_menu(NodeId element) const {
    if (tree_.tag(element) != Tag::ul && tree_.tag(element) != Tag::ol) return false;
    return view_.link_letters(element) >= view_.letters(element) - view_.letters(element) / 4;
  }

  void open_group(const Mark& mark, NodeId first) {
    const Tag parent = tree_.tag(tree_.parent(first));
    const bool rows = parent == Tag::tbody || parent == Tag::thead || parent == Tag::tfoot;
    open_.push_back({rows ? "tbody" : "refrain-record", mark.end});
    out_ << "<" << open_.back().name;
    write_mark(mark);
    out_ << ">";
  }

  void write_text(NodeId node) {
    const auto mark = marks_.find(node);
    if (mark == marks_.end()) {
      out_ << Text{tree_.text(node)};
      return;
    }
    out_ << "<span";
    write_mark(mark->second);
    out_ << ">" << Text{tree_.text(node)} << "</span>";
  }

  // Returns whether the node's children are to follow.
  bool open(NodeId node) {
    if (tree_.is_text(node)) {
      write_text(node);
      after_inline_ = false;
      return false;
    }
    const bool is_body = tree_.tag(node) == Tag::body && tree_.parent(node) == 0;
    const bool block = view_.flow(node) == reading::Flow::block;
    std::string_view name = is_body ? "body" : safe_name(tree_, node, block);
    if (name.empty() && needed_[node]) name = "div";
    // A drawing has no text to read, but is no less seen for that.
    const bool hidden = view_.hides(node) && !needed_[node] && !is_body && !tree_.is_foreign(node);
    if (name.empty() || hidden) return false;
    out_ << "<" << name;
    write_attributes(node);
    out_ << ">";
    after_inline_ = false;
    if (!is_void(name)) open_.push_back({name, tree_.end(node), tree_.space_at_end(node), !block});
    return true;
  }

  void close_before(NodeId node) {
    for (; !open_.empty() && open_.back().end <= node; open_.pop_back()) {
      out_ << (open_.back().space_at_end ? "\n</" : "</") << open_.back().name << ">";
      after_inline_ = open_.back().is_inline;
    }
  }

  const reading::PageView& view_;
  const html::TagTree& tree_;
  bool own_look_;
  std::vector<bool> needed_;                 // Whether the node is or holds a record.
  std::unordered_map<NodeId, Mark> marks_;   // On the node itself.
  std::unordered_map<NodeId, Mark> groups_;  // On a new element around the siblings that start at the node.
  std::vector<Open> open_;
  bool after_inline_ = false;  // Whether the last thing written was an inline element's end tag.
  Markup out_;
};

}  // namespace

PageCopy copy_page(const reading::PageView& view, std::span<const PlacedList> lists) {
  const Look look = choose_look(view.tree());
  return {Copier(view, lists, look).run(), look};
}

}  // namespace refrain::reporting
