#include "ui/support/picture.h"

#include <fmt/core.h>

#include <QBuffer>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>
#include <algorithm>

#include "ui/support/pdf_painting.h"

namespace pushlab::ui {

Result<void> checkPictureSize(ChartFormat format, QSize size) {
  const bool fits = std::max(size.width(), size.height()) <= kLongestPngSide &&
                    qint64{size.width()} * size.height() <= kLargestPngArea;
  if (format != ChartFormat::Png || fits) return {};
  return failure(fmt::format("would be {} by {} pixels, and a PNG may have at most {} each way and {} million in all",
                             2 * size.width(), 2 * size.height(), 2 * kLongestPngSide,
                             4 * kLargestPngArea / 1'000'000));
}

/// A user's quotes are entities by now, so their text cannot match.
std::string withFallbackFonts(const std::string& svg) {
  const QRegularExpression family(R"re(font-family="([^"]+)")re");
  return QString::fromStdString(svg).replace(family, R"(font-family="\1, Helvetica, Arial, sans-serif")").toStdString();
}

std::string pictureFile(ChartFormat format, QSize size, const std::function<void(QPainter&)>& paint) {
  constexpr int kDotsPerInch = 96;
  QBuffer file;
  file.open(QIODevice::WriteOnly);
  const auto paintOn = [&](QPaintDevice& device) {
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    paint(painter);
  };
  if (format == ChartFormat::Svg) {
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setResolution(kDotsPerInch);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    svg.setTitle("pushlab");
    paintOn(svg);
  } else if (format == ChartFormat::Pdf) {
    QPdfWriter pdf(&file);
    pdf.setCreator("pushlab");
    pdf.setResolution(kDotsPerInch);
    pdf.setPageSize(QPageSize(QSizeF(size) / kDotsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paintPdf(pdf, paint);
  } else {
    constexpr int kSharpness = 2;
    QImage image(size * kSharpness, QImage::Format_RGB32);
    image.setDevicePixelRatio(kSharpness);
    paintOn(image);
    image.save(&file, "PNG");
  }
  return file.data().toStdString();
}

}  // namespace pushlab::ui
