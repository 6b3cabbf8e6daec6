#include "ui/chart/harm_marks.h"

#include <QPainter>

namespace pushlab::ui {

QColor colourOf(Harm harm, const Theme& colours) {
  const std::array all{colours.good, colours.series[4], colours.series[2], colours.series[5], colours.bad};
  return all[raw(harm)];
}

void drawHarmMark(QPainter& painter, QPoint corner, Harm harm, const Theme& colours) {
  const QColor colour = colourOf(harm, colours);
  const QRectF whole(0.5, 0.5, kHarmMarkSize - 1, kHarmMarkSize - 1);
  const auto sign = [&](const QColor& ink, const QList<QPointF>& line) {
    painter.setPen(QPen(ink, 1.7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF(line));
  };
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  painter.translate(corner);
  painter.setPen(Qt::NoPen);
  painter.setBrush(colour);
  switch (harm) {
    case Harm::None: sign(colour, {{3, 7.5}, {6, 10.5}, {11, 4}}); break;
    case Harm::Later:
      painter.drawEllipse(whole);
      sign(colours.surface, {{7, 3.5}, {7, 7.3}, {9.7, 8.7}});
      break;
    case Harm::PushLost:
      painter.drawRoundedRect(whole, 2, 2);
      sign(colours.surface, {{4.3, 4.3}, {9.7, 9.7}});
      sign(colours.surface, {{4.3, 9.7}, {9.7, 4.3}});
      break;
    case Harm::Declared:
      painter.drawPolygon(QPolygonF(QList<QPointF>{{7, 0}, {14, 7}, {7, 14}, {0, 7}}));
      sign(colours.surface, {{4.5, 7}, {9.5, 7}});
      break;
    case Harm::Violation:
      painter.drawPolygon(QPolygonF(QList<QPointF>{{7, 0}, {14, 13.5}, {0, 13.5}}));
      sign(colours.surface, {{7, 5}, {7, 8.3}});
      sign(colours.surface, {{7, 11.2}, {7, 11.3}});
      break;
  }
  painter.restore();
}

}  // namespace pushlab::ui
