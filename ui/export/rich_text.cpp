#include "ui/export/rich_text.h"

#include <QPainter>
#include <QTextLayout>
#include <algorithm>
#include <ranges>

#include "emulators/base/text.h"
#include "sessions/support/printable.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// Scripts such as Arabic cannot be read unless their letters are joined.
bool needsShaping(const QString& words) {
  return std::ranges::any_of(words,
                             [](QChar each) { return each.isLetter() && each.script() > QChar::Script_Cyrillic; });
}

/// Sets the spans in lines of at most `width`.
void setText(QTextLayout& layout, const Spans& spans, const TextStyle& style, double width) {
  const QFont plain = literalFont(style.pixels, style.bold ? QFont::DemiBold : QFont::Normal);
  QString text;
  QList<QTextLayout::FormatRange> formats;
  for (const markup::Span& span : spans) {
    const QString words = toQt(span.text);
    QFont font = span.code ? fixedFont(style.pixels * 11 / 12) : plain;
    if (needsShaping(words)) font.setStyleStrategy(QFont::PreferDefault);
    if (span.bold) font.setWeight(QFont::Bold);
    font.setItalic(span.italic);
    QTextCharFormat format;
    format.setFont(font);
    formats.append({static_cast<int>(text.size()), static_cast<int>(words.size()), format});
    text += words;
  }
  QTextOption option(Qt::AlignLeft | Qt::AlignAbsolute);
  option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  layout.setText(text);
  layout.setFont(needsShaping(text) ? interfaceFont(style.pixels) : plain);
  layout.setFormats(formats);
  layout.setTextOption(option);
  layout.beginLayout();
  for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) line.setLineWidth(width);
  layout.endLayout();
}

/// The bounds are in UTF-16, as Qt counts.
Spans sliceOf(const Spans& spans, qsizetype start, qsizetype end) {
  Spans part;
  for (markup::Span span : spans) {
    const QString words = toQt(span.text);
    span.text = words.left(std::max<qsizetype>(end, 0)).mid(std::max<qsizetype>(start, 0)).toStdString();
    if (!span.text.empty()) part.push_back(std::move(span));
    start -= words.size();
    end -= words.size();
  }
  return part;
}

}  // namespace

void TextLine::paint(QPainter& painter, QPointF origin) const {
  constexpr double kEndless = 100'000;
  origin.ry() += style.spaceAbove;
  if (style.bar.isValid()) painter.fillRect(QRectF(origin, QSizeF(3, style.lineHeight())), style.bar);
  QTextLayout layout;
  setText(layout, spans, style, kEndless);
  if (layout.lineCount() == 0) return;
  painter.setPen(style.ink);
  // Other fonts may come into a line, and must not move its baseline.
  layout.lineAt(0).draw(&painter, origin + QPointF(style.indent(), style.pixels * 1.05 - layout.lineAt(0).ascent()));
}

TextColumn& TextColumn::add(const Spans& spans, TextStyle style) {
  Spans paragraph;
  for (const markup::Span& span : printableSpans(spans)) {
    for (const auto [index, part] : span.text | std::views::split('\n') | std::views::enumerate) {
      if (index > 0) {
        addParagraph(std::exchange(paragraph, {}), style);
        style.spaceAbove = 0;
      }
      paragraph.emplace_back(span).text = std::string_view(part);
    }
  }
  if (!paragraph.empty()) addParagraph(paragraph, style);
  return *this;
}

TextColumn& TextColumn::addPlain(std::string_view text, const TextStyle& style) {
  return add({{.text = std::string(trimmed(text))}}, style);
}

TextColumn& TextColumn::addMarked(std::string_view text, const TextStyle& style) {
  return add(markup::parse(trimmed(text)), style);
}

void TextColumn::addParagraph(const Spans& spans, const TextStyle& style) {
  QTextLayout layout;
  setText(layout, spans, style, width_ - style.indent());
  for (int i = 0; i < layout.lineCount(); ++i) {
    const QTextLine line = layout.lineAt(i);
    lines_.push_back({sliceOf(spans, line.textStart(), line.textStart() + line.textLength()), style, i > 0});
    if (i > 0) lines_.back().style.spaceAbove = 0;
  }
}

int heightOf(std::span<const TextLine> lines) {
  return std::ranges::fold_left(lines | std::views::transform(&TextLine::height), 0, std::plus());
}

void paintLines(QPainter& painter, std::span<const TextLine> lines, QPointF origin) {
  for (const TextLine& line : lines) {
    line.paint(painter, origin);
    origin.ry() += line.height();
  }
}

Spans printableSpans(Spans spans) {
  for (markup::Span& span : spans) {
    const bool endsLine = span.text.ends_with('\n');
    span.text = printableLines(span.text) | std::views::join_with('\n') | std::ranges::to<std::string>();
    if (endsLine) span.text += '\n';
  }
  return spans;
}

}  // namespace pushlab::ui
