#pragma once

#include <QColor>
#include <QPointF>
#include <span>
#include <vector>

#include "sessions/support/markup.h"

class QPainter;

namespace pushlab::ui {

using Spans = std::vector<markup::Span>;

struct TextStyle {
  int pixels = 12;
  QColor ink;
  bool bold = false;
  int spaceAbove = 0;
  /// Of a bar down the left of the text, if it is valid.
  QColor bar;

  int lineHeight() const { return pixels * 7 / 5; }
  int indent() const { return bar.isValid() ? pixels : 0; }
};

/// One printable line of a paragraph.
struct TextLine {
  Spans spans;
  TextStyle style;
  /// It carries on from the line before, which had no more room.
  bool continues = false;

  int height() const { return style.spaceAbove + style.lineHeight(); }
  /// `origin` is its top left.
  void paint(QPainter& painter, QPointF origin) const;
};

/// Paragraphs, broken into lines of one width. One that is empty is left out.
class TextColumn {
 public:
  explicit TextColumn(int width) : width_(width) {}

  TextColumn& add(const Spans& spans, TextStyle style);
  TextColumn& addPlain(std::string_view text, const TextStyle& style);
  TextColumn& addMarked(std::string_view text, const TextStyle& style);

  const std::vector<TextLine>& lines() const { return lines_; }

 private:
  void addParagraph(const Spans& spans, const TextStyle& style);

  int width_;
  std::vector<TextLine> lines_;
};

int heightOf(std::span<const TextLine> lines);
void paintLines(QPainter& painter, std::span<const TextLine> lines, QPointF origin);

/// Line breaks are kept.
Spans printableSpans(Spans spans);

}  // namespace pushlab::ui
