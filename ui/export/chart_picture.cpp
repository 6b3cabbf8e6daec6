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

int widthFor(const Lifelines& lifelines) {
  constexpr int kNarrowest = 640;
  constexpr int kWidestSpacing = 440;
  constexpr int kRoundTitle = 24;
  const QFontMetrics metrics(interfaceFont(12, QFont::DemiBold));
  int spacing = 124;
  for (const NodeId node : lifelines.shown()) {
    spacing = std::max(spacing, metrics.horizontalAdvance(toQt(printable(lifelines.title(node)))) + kRoundTitle);
  }
  const int columns = std::min(spacing, kWidestSpacing) * static_cast<int>(lifelines.shown().size());
  return std::max(kNarrowest, ChartGeometry::kGutter + columns + ChartGeometry::kRightMargin);
}

}  // namespace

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
    : chart_(chart), geometry_(chart.rows, chart.rows.size(), chart.lifelines, widthFor(chart.lifelines)) {
  geometry_.makeRoomFor(chart.input.notes, chart.input.trace);
}

bool ChartPicture::isWide() const {
  constexpr int kWidestUpright = 1000;
  return geometry_.width() > kWidestUpright;
}

void ChartPicture::paint(QPainter& painter, int top, int bottom) const {
  const ChartGeometry part = geometry_.scrolledBy(top);
  const QRect window(0, 0, part.width(), bottom - top);
  painter.translate(0, kHeadHeight);
  ChartPainter chartPainter(painter, part, chart_.lifelines, chart_.rows, chart_.input.trace, chart_.crowd,
                            lightTheme());
  chartPainter.showNotes(chart_.input.notes);
  if (numbered_) chartPainter.numberMessages();
  painter.setClipRect(window);
  chartPainter.drawBody(window, std::nullopt);
  painter.setClipping(false);
  chartPainter.drawHeads(window, std::nullopt);
}

Result<std::string> ChartPicture::draw(ChartFormat format) const {
  const QFont titleFont = literalFont(16, QFont::DemiBold);
  if (format == ChartFormat::Pdf) {
    PagedDocument document(toQt(chart_.title()), isWide());
    document.addText(chart_.title(), {titleFont, lightTheme().text});
    document.skip(kPictureMargin / 2);
    addTo(document);
    return document.toPdf();
  }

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
    paint(painter, 0, geometry_.height());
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
        paint(painter, top, bottom);
      });
      top = bottom;
    }
    if (top < geometry_.height()) document.newPage();
  }
}

Result<std::string> exportChart(const ExportInput& input, const ExportFormat& format) {
  const auto chart = ExportedChart::of(input);
  if (!chart) return failure(chart.error());
  if (!format.picture) return format.write(*chart);
  const auto picture = ChartPicture::of(*chart);
  if (!picture) return failure(picture.error());
  return picture->draw(*format.picture);
}

}  // namespace pushlab::ui
