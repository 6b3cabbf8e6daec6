#include "ui/export/drawing_ml.h"

#include <fmt/core.h>

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <climits>
#include <cmath>

#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

long long emuOf(double pixels) { return std::llround(pixels * 9525); }

std::string escapedForXml(std::string_view text) { return toQt(text).toHtmlEscaped().toStdString(); }

std::string fillXml(const QColor& colour) {
  return fmt::format(R"(<a:solidFill><a:srgbClr val="{:06X}"/></a:solidFill>)", colour.rgb() & 0xff'ff'ffU);
}

std::string pathXml(const QPainterPath& path) {
  const QRectF box = path.boundingRect();
  const auto point = [&](int i) {
    return fmt::format(R"(<a:pt x="{}" y="{}"/>)", emuOf(path.elementAt(i).x - box.left()),
                       emuOf(path.elementAt(i).y - box.top()));
  };
  std::string xml =
      fmt::format(R"(<a:path w="{}" h="{}">)", std::max(1LL, emuOf(box.width())), std::max(1LL, emuOf(box.height())));
  for (int i = 0; i < path.elementCount(); ++i) {
    switch (path.elementAt(i).type) {
      case QPainterPath::MoveToElement: xml += "<a:moveTo>" + point(i) + "</a:moveTo>"; break;
      case QPainterPath::LineToElement: xml += "<a:lnTo>" + point(i) + "</a:lnTo>"; break;
      case QPainterPath::CurveToElement:
        xml += "<a:cubicBezTo>" + point(i) + point(i + 1) + point(i + 2) + "</a:cubicBezTo>";
        break;
      case QPainterPath::CurveToDataElement: break;
    }
  }
  if (QPointF(path.elementAt(0)) == path.currentPosition()) xml += "<a:close/>";
  return "<a:custGeom><a:pathLst>" + xml + "</a:path></a:pathLst></a:custGeom>";
}

/// Writes a shape for each path and each run of text. DrawingML cannot clip, so that is done here.
class ShapeWriter final : public QPaintEngine {
 public:
  ShapeWriter(const QRect& area, int firstId) : QPaintEngine(AllFeatures), area_(area), nextId_(firstId) {}

  bool begin(QPaintDevice* /*device*/) override { return true; }
  bool end() override { return true; }
  Type type() const override { return User; }
  void updateState(const QPaintEngineState& /*state*/) override {}
  /// A chart has none.
  void drawPixmap(const QRectF& /*target*/, const QPixmap& /*pixmap*/, const QRectF& /*source*/) override {}

  void drawPath(const QPainterPath& path) override { addShape(path, painter()->brush()); }

  using QPaintEngine::drawPolygon;
  void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
    QPainterPath path;
    path.addPolygon(QList(points, points + count));
    if (mode != PolylineMode) path.closeSubpath();
    addShape(path, mode == PolylineMode ? QBrush() : painter()->brush());
  }

  void drawTextItem(const QPointF& origin, const QTextItem& item) override {
    const QFont font = item.font();
    const double size = font.pixelSize();
    const QRectF box = painter()->transform().mapRect(QRectF(origin.x(), origin.y() - size, item.width(), 1.3 * size));
    if (item.text().trimmed().isEmpty() || !clip().contains(box.center())) return;
    // The reader's font has other widths, so the text is centred on the room that was measured for it.
    xml_ += fmt::format(
        R"(<p:sp><p:nvSpPr><p:cNvPr id="{}" name="Label"/><p:cNvSpPr txBox="1"/><p:nvPr/></p:nvSpPr>)"
        R"(<p:spPr><a:xfrm>{}</a:xfrm><a:prstGeom prst="rect"/></p:spPr><p:txBody>)"
        R"(<a:bodyPr wrap="none" lIns="0" tIns="0" rIns="0" bIns="0" anchor="ctr"/><a:p><a:pPr algn="ctr"/>{}</a:p>)"
        R"(</p:txBody></p:sp>)",
        nextId_++, placeXml(box),
        runXml(item.text(), size * scale(), painter()->pen().color(), font.weight() >= QFont::DemiBold, font.italic(),
               false));
  }

  const std::string& xml() const { return xml_; }

 private:
  double scale() const { return painter()->transform().m11(); }

  QRectF clip() const {
    return painter()->hasClipping() ? painter()->transform().mapRect(painter()->clipBoundingRect()) & area_ : area_;
  }

  void addShape(const QPainterPath& drawn, const QBrush& brush) {
    QPainterPath path = painter()->transform().map(drawn);
    const bool filled = brush.style() != Qt::NoBrush;
    if (filled && !clip().contains(path.boundingRect())) {
      QPainterPath window;
      window.addRect(clip());
      path &= window;
    }
    if (path.isEmpty() || !clip().contains(path.boundingRect().center())) return;
    const QPen& pen = painter()->pen();
    const std::string outline =
        pen.style() == Qt::NoPen
            ? "<a:ln><a:noFill/></a:ln>"
            : fmt::format(R"(<a:ln w="{}">{}<a:prstDash val="{}"/></a:ln>)", emuOf(pen.widthF() * scale()),
                          fillXml(pen.color()), pen.style() == Qt::SolidLine ? "solid" : "dash");
    xml_ += fmt::format(R"(<p:sp><p:nvSpPr><p:cNvPr id="{}" name="Shape"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr>)"
                        R"(<p:spPr><a:xfrm>{}</a:xfrm>{}{}{}</p:spPr></p:sp>)",
                        nextId_++, placeXml(path.boundingRect()), pathXml(path),
                        filled ? fillXml(brush.color()) : "<a:noFill/>", outline);
  }

  QRectF area_;
  int nextId_;
  std::string xml_;
};

class ShapeDevice final : public QPaintDevice {
 public:
  ShapeDevice(QSize size, ShapeWriter& writer) : size_(size), writer_(writer) {}

  QPaintEngine* paintEngine() const override { return &writer_; }

 private:
  int metric(PaintDeviceMetric which) const override {
    switch (which) {
      case PdmWidth: return size_.width();
      case PdmHeight: return size_.height();
      case PdmNumColors: return INT_MAX;
      case PdmDepth: return 32;
      case PdmDpiX:
      case PdmDpiY:
      case PdmPhysicalDpiX:
      case PdmPhysicalDpiY: return 96;
      case PdmDevicePixelRatio: return 1;
      default: return QPaintDevice::metric(which);
    }
  }

  QSize size_;
  ShapeWriter& writer_;
};

}  // namespace

std::string shapesOf(const QRect& area, std::string_view description, int firstId,
                     const std::function<void(QPainter&)>& paint) {
  ShapeWriter writer(area, firstId + 1);
  ShapeDevice device({area.right() + 1, area.bottom() + 1}, writer);
  {
    QPainter painter(&device);
    paint(painter);
  }
  return fmt::format(
      R"(<p:grpSp><p:nvGrpSpPr><p:cNvPr id="{0}" name="Figure" descr="{1}"/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr>)"
      R"(<p:grpSpPr><a:xfrm>{2}<a:chOff x="{3}" y="{4}"/><a:chExt cx="{5}" cy="{6}"/></a:xfrm></p:grpSpPr>{7}</p:grpSp>)",
      firstId, escapedForXml(description), placeXml(area), emuOf(area.x()), emuOf(area.y()), emuOf(area.width()),
      emuOf(area.height()), writer.xml());
}

std::string placeXml(const QRectF& box) {
  return fmt::format(R"(<a:off x="{}" y="{}"/><a:ext cx="{}" cy="{}"/>)", emuOf(box.x()), emuOf(box.y()),
                     emuOf(box.width()), emuOf(box.height()));
}

std::string runXml(const QString& text, double pixels, const QColor& ink, bool bold, bool italic, bool fixed) {
  constexpr double kHundredthsOfPointInPixel = 75;
  constexpr long kSmallest = 100;
  return fmt::format(R"(<a:r><a:rPr sz="{}" b="{:d}" i="{:d}">{}<a:latin typeface="{}"/></a:rPr><a:t>{}</a:t></a:r>)",
                     std::max(kSmallest, std::lround(pixels * kHundredthsOfPointInPixel)), bold, italic, fillXml(ink),
                     fixed ? "Courier New" : "+mn-lt", escapedForXml(text.toStdString()));
}

}  // namespace pushlab::ui
