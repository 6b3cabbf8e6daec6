#include "ui/export/paged_document.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

#include "ui/support/pdf_painting.h"
#include "ui/support/theme.h"

namespace pushlab::ui {
namespace {

constexpr int kDotsPerInch = 96;
constexpr QSize kA4(794, 1123);
constexpr int kPageMargin = 48;
constexpr int kFootHeight = 16;
constexpr int kColumnGap = 28;

/// As many lines as fit, and at least one.
std::span<const TextLine> takeColumn(std::span<const TextLine>& lines, int height) {
  std::size_t count = 0;
  while (count < lines.size() && (count == 0 || lines[count].height() <= height)) height -= lines[count++].height();
  std::size_t whole = count;
  // A bold line heads what follows it.
  while (whole > 0 && whole < lines.size() && (lines[whole].continues || lines[whole - 1].style.bold)) --whole;
  const auto taken = lines.first(whole > 0 ? whole : count);
  lines = lines.subspan(taken.size());
  return taken;
}

}  // namespace

PagedDocument::PagedDocument(QString title, bool landscape, QString pageWord)
    : title_(std::move(title)),
      pageWord_(std::move(pageWord)),
      landscape_(landscape),
      paper_(landscape ? kA4.transposed() : kA4) {}

int PagedDocument::width() const { return paper_.width() - 2 * kPageMargin; }

int PagedDocument::height() const { return paper_.height() - 2 * kPageMargin - kFootHeight; }

int PagedDocument::columnWidth() const { return (width() - kColumnGap) / 2; }

void PagedDocument::newPage() {
  if (!pageIsFresh()) pages_.emplace_back();
  used_ = 0;
}

void PagedDocument::keepTogether(int height) {
  if (height > room()) newPage();
}

void PagedDocument::skip(int height) {
  if (!pageIsFresh()) used_ += height;
}

void PagedDocument::add(int height, std::function<void(QPainter&)> paint) {
  keepTogether(height);
  pages_.back().push_back({used_, std::move(paint)});
  used_ += height;
}

void PagedDocument::addLines(std::span<const TextLine> lines) {
  for (const TextLine& line : lines) add(line.height(), [line](QPainter& painter) { line.paint(painter, {}); });
}

void PagedDocument::addColumns(std::span<const TextLine> lines) {
  // So that the last page's columns are about level.
  constexpr int kUsualParagraph = 60;
  while (!lines.empty()) {
    const std::vector left(std::from_range, takeColumn(lines, std::min(room(), heightOf(lines) / 2 + kUsualParagraph)));
    const std::vector right(std::from_range, takeColumn(lines, room()));
    add(std::max(heightOf(left), heightOf(right)), [=, this](QPainter& painter) {
      paintLines(painter, left, {});
      paintLines(painter, right, QPointF(columnWidth() + kColumnGap, 0));
    });
    if (!lines.empty()) newPage();
  }
}

void PagedDocument::paintFoot(QPainter& painter, std::size_t page) const {
  constexpr int kRoomForNumber = 120;
  const QRect foot(kPageMargin, paper_.height() - kPageMargin, width(), kFootHeight);
  const QFont font = interfaceFont(10);
  painter.setFont(font);
  painter.setPen(lightTheme().muted);
  painter.drawText(foot, Qt::AlignLeft,
                   QFontMetrics(font).elidedText(title_, Qt::ElideRight, width() - kRoomForNumber));
  painter.drawText(foot, Qt::AlignRight, pageWord_ + QString(" %1 / %2").arg(page + 1).arg(pages_.size()));
}

std::string PagedDocument::toPdf() const {
  QBuffer file;
  file.open(QIODevice::WriteOnly);
  QPdfWriter pdf(&file);
  pdf.setCreator("pushlab");
  pdf.setTitle(title_);
  pdf.setResolution(kDotsPerInch);
  pdf.setPageLayout({QPageSize(QPageSize::A4), landscape_ ? QPageLayout::Landscape : QPageLayout::Portrait, {}});
  paintPdf(pdf, [&](QPainter& painter) {
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      if (page > 0) pdf.newPage();
      for (const Block& block : pages_[page]) {
        painter.save();
        painter.translate(kPageMargin, kPageMargin + block.top);
        block.paint(painter);
        painter.restore();
      }
      paintFoot(painter, page);
    }
  });
  return file.data().toStdString();
}

}  // namespace pushlab::ui
