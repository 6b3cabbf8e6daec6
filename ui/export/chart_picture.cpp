#include "ui/export/chart_picture.h"

#include <fmt/core.h>

#include <QPainter>
#include <algorithm>

#include "sessions/support/printable.h"
#include "ui/chart/chart_painter.h"
#include "ui/export/paged_document.h"
#include "ui/support/picture.h"
#include "ui/support/widgets.h"
#include "ui/support/wrapped_text.h"

namespace pushlab::ui {
namespace {

constexpr int kHeadHeight = ChartGeometry::kHeadHeight;
constexpr int kPictureMargin = 12;
constexpr int kTitleLine = 22;

int widthFor(const Lifelines& lifelines, int leastSpacing, int widestSpacing, int roundTitle) {
  constexpr int kNarrowest = 600;
  const QFontMetrics metrics(interfaceFont(12, QFont::DemiBold));
  int spacing = leastSpacing;
  for (const NodeId node : lifelines.shown()) {
    spacing = std::max(spacing, metrics.horizontalAdvance(toQt(printable(lifelines.title(node)))) + roundTitle);
  }
  const int columns = std::min(spacing, widestSpacing) * static_cast<int>(lifelines.shown().size());
  return std::max(kNarrowest, ChartGeometry::kGutter + columns + ChartGeometry::kRightMargin);
}

int roomyWidthOf(const Lifelines& lifelines) { return widthFor(lifelines, 124, 440, 24); }

}  // namespace

int narrowestWidthOf(const Lifelines& lifelines) { return widthFor(lifelines, 72, 110, 12); }

void paintChart(QPainter& painter, const ExportedChart& chart, const ChartGeometry& geometry, int top, int bottom,
                const ChartLook& look) {
  const ChartGeometry part = geometry.scrolledBy(top);
  const QRect window(0, 0, part.width(), bottom - top);
  painter.translate(0, kHeadHeight);
  ChartPainter chartPainter(painter, part, chart.lifelines, chart.rows, chart.input.trace, chart.crowd, lightTheme());
  if (look.notes) chartPainter.showNotes(chart.input.notes);
  if (look.numbered) chartPainter.numberMessages();
  if (look.nameless) chartPainter.hideNames();
  painter.setClipRect(window);
  chartPainter.drawBody(window, look.selected);
  painter.setClipping(false);
  chartPainter.drawHeads(window, look.selected);
}

Result<void> ChartPicture::fits(const ChartRows& rows, ChartFormat format) {
  if (rows.size() > kMostRows) {
    return failure(
        fmt::format("the chart has more than the {} rows that can be drawn; filter it, follow one subscriber or choose "
                    "a text format",
                    grouped(kMostRows).toStdString()));
  }
  const std::size_t leastHeight = rows.messageCount() * ChartGeometry::kMessageHeight +
                                  (rows.size() - rows.messageCount()) * ChartGeometry::kMinorHeight;
  if (format != ChartFormat::Png || leastHeight <= kLongestPngSide) return {};
  return failure(
      fmt::format("the chart is taller than the {} pixels that a PNG may have; filter it, or choose PDF or SVG",
                  grouped(2 * std::uint64_t{kLongestPngSide}).toStdString()));
}

Result<ChartPicture> ChartPicture::of(const ExportedChart& chart) {
  return fits(chart.rows, ChartFormat::Pdf).transform([&] { return ChartPicture(chart); });
}

ChartPicture::ChartPicture(const ExportedChart& chart)
    : chart_(chart), geometry_(chart.rows, chart.rows.size(), chart.lifelines, roomyWidthOf(chart.lifelines)) {
  geometry_.makeRoomFor(chart.input.notes, chart.input.trace);
}

bool ChartPicture::isWide() const {
  constexpr int kWidestUpright = 1000;
  return geometry_.width() > kWidestUpright;
}

Result<std::string> ChartPicture::draw(ChartFormat format) const {
  if (format == ChartFormat::Pdf) {
    PagedDocument document(toQt(chart_.title()), isWide(), toQt(printable(chart_.input.scenario->headings["Page"])));
    document.addLines(TextColumn(document.width()).addPlain(chart_.title(), {16, lightTheme().text, true}).lines());
    document.skip(kPictureMargin / 2);
    addTo(document);
    return document.toPdf();
  }

  const QFont titleFont = literalFont(16, QFont::DemiBold);
  const QStringList title = wrapped(chart_.title(), titleFont, geometry_.width() - 2 * kPictureMargin);
  const int titleHeight = kPictureMargin + kTitleLine * static_cast<int>(title.size());
  const QSize size(geometry_.width(), titleHeight + kHeadHeight + geometry_.height() + kPictureMargin);
  if (const auto fitting = checkPictureSize(format, size); !fitting) {
    return failure("the chart " + fitting.error() + "; filter it, or choose PDF or SVG");
  }
  const std::string file = pictureFile(format, size, [&](QPainter& painter) {
    painter.fillRect(QRect({}, size), lightTheme().surface);
    painter.setFont(titleFont);
    painter.setPen(lightTheme().text);
    for (int line = 0; line < title.size(); ++line)
      painter.drawText(kPictureMargin, kTitleLine * (line + 1) + 4, title[line]);
    painter.translate(0, titleHeight);
    paintChart(painter, chart_, geometry_, 0, geometry_.height(), {.notes = true});
  });
  if (file.empty()) return failure("there is not enough memory to draw the chart");
  return format == ChartFormat::Svg ? withFallbackFonts(file) : file;
}

int ChartPicture::pageBreak(int top, int room) const {
  constexpr int kLeastRoom = 3 * ChartGeometry::kMessageHeight;
  if (top + room >= geometry_.height()) return geometry_.height();
  const std::size_t row = geometry_.rowAt(top + room);
  if (row > 0 && geometry_.top(row) > top) return geometry_.top(row);
  if (room < kLeastRoom) return top;
  // A note that is longer than the page has room for breaks between its lines.
  const int intoLine = (top + room - geometry_.top(row) - ChartGeometry::kNoteTextY) % ChartGeometry::kNoteLineHeight;
  return top + room - intoLine;
}

void ChartPicture::addTo(PagedDocument& document) const {
  const double scale = std::min(1.0, static_cast<double>(document.width()) / geometry_.width());
  for (int top = 0; top < geometry_.height();) {
    const int bottom = pageBreak(top, static_cast<int>(document.room() / scale) - kHeadHeight);
    if (bottom > top) {
      document.add(static_cast<int>((kHeadHeight + bottom - top) * scale), [=, this](QPainter& painter) {
        painter.scale(scale, scale);
        paintChart(painter, chart_, geometry_, top, bottom, {.notes = true});
      });
      top = bottom;
    }
    if (top < geometry_.height()) document.newPage();
  }
}

Result<std::string> exportChart(const ExportInput& input, const ExportFormat& format) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  if (format.write != nullptr) return format.write(*chart);
  const auto picture = ChartPicture::of(*chart);
  if (!picture) return failure(picture.error());
  return picture->draw(*format.picture);
}

}  // namespace pushlab::ui
