#pragma once

#include <refrain/reading/page_view.hpp>
#include <refrain/records/record_span.hpp>

#include <algorithm>

namespace refrain::ranking {

/// What the page view says of one record, without its replies.
struct RecordSums {
  float letters = 0, link_letters = 0, texts = 0;
  bool link = false, heading = false, image = false, digit = false, control = false;

  RecordSums(const reading::PageView& view, const records::RecordSpan& record) {
    add(view, record.begin, record.end, 1);
    add(view, record.replies_begin, record.replies_end, -1);
    letters = std::max(letters, 0.0F);
    texts = std::max(texts, 0.0F);
  }

 private:
  void add(const reading::PageView& view, html::NodeId begin, html::NodeId end, float sign) {
    for (const html::NodeId node : view.tree().siblings(begin, end)) {
      if (view.hides(node)) continue;
      letters += sign * static_cast<float>(view.letters(node));
      link_letters += sign * static_cast<float>(view.link_letters(node));
      texts += sign * static_cast<float>(view.texts(node));
      link |= view.has_link(node);
      heading |= view.has_heading(node);
      image |= view.has_image(node);
      digit |= view.has_digit(node);
      control |= view.has_control(node);
    }
  }
};

}  // namespace refrain::ranking
