#include "ui/machines/machine_painter.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// In the order of painting, since arrows share their tracks.
enum class Emphasis { Untaken, Plain, Lit };

QPointF stepTowards(QPointF from, QPointF to, double length) {
  return from + (to - from) * (length / QLineF(from, to).length());
}

class MachinePainter {
 public:
  MachinePainter(QPainter& painter, const MachineSpec& machine, const MachineLayout& layout, const Theme& colours,
                 const MachineMarks& marks)
      : painter_(painter), machine_(machine), layout_(layout), colours_(colours), marks_(marks) {}

  void paint() {
    for (std::size_t state = 0; state < layout_.boxes.size(); ++state) drawBox(state);
    drawArrow(layout_.start, Emphasis::Plain);
    painter_.drawEllipse(QPointF(layout_.start.front()), 4.5, 4.5);
    for (const Emphasis emphasis : {Emphasis::Untaken, Emphasis::Plain, Emphasis::Lit}) {
      for (const MachineLayout::Arrow& arrow : layout_.arrows) {
        if (emphasisOf(arrow) == emphasis) drawArrow(arrow.points, emphasis);
      }
    }
    for (std::size_t transition = 0; transition < layout_.labels.size(); ++transition) drawLabel(transition);
  }

 private:
  Emphasis emphasisOf(std::size_t transition) const {
    if (marks_.last == transition) return Emphasis::Lit;
    return marks_.taken.empty() || marks_.taken[transition] > 0 ? Emphasis::Plain : Emphasis::Untaken;
  }

  Emphasis emphasisOf(const MachineLayout::Arrow& arrow) const {
    Emphasis most = Emphasis::Untaken;
    for (const std::size_t transition : arrow.transitions) most = std::max(most, emphasisOf(transition));
    return most;
  }

  void drawBox(std::size_t state) {
    constexpr double kRadius = 7;
    const QRect& box = layout_.boxes[state];
    const bool isLit = marks_.state == state;
    painter_.setPen(isLit ? QPen(colours_.accent, 2) : QPen(colours_.muted, 1));
    painter_.setBrush(isLit ? colours_.selection : colours_.raised);
    painter_.drawRoundedRect(box, kRadius, kRadius);

    const bool listsEvents =
        std::ranges::any_of(layout_.labels, [&](const auto& label) { return box.contains(label.rect); });
    const QRect head(box.topLeft(), QSize(box.width(), listsEvents ? MachineLayout::kHeadHeight : box.height()));
    if (listsEvents) {
      painter_.setPen(colours_.faint);
      painter_.drawLine(head.bottomLeft() + QPoint(8, 0), head.bottomRight() - QPoint(7, 0));
    }
    painter_.setFont(MachineLayout::stateFont());
    painter_.setPen(isLit ? colours_.accent : colours_.text);
    painter_.drawText(head, Qt::AlignCenter | Qt::TextDontClip, toQt(machine_.states[state]));
  }

  void drawArrow(const QPolygon& points, Emphasis emphasis) {
    constexpr double kBend = 6;
    constexpr double kHead = 8;
    // From the tip backwards, so that the dashes of arrows on one track coincide.
    const QPointF tip = points.back();
    const QPointF neck = stepTowards(tip, points[points.size() - 2], kHead);
    QPainterPath path(neck);
    for (qsizetype i = points.size() - 2; i > 0; --i) {
      path.lineTo(stepTowards(points[i], points[i + 1], kBend));
      path.quadTo(points[i], stepTowards(points[i], points[i - 1], kBend));
    }
    path.lineTo(points.front());

    const QColor ink = emphasis == Emphasis::Lit     ? colours_.accent
                       : emphasis == Emphasis::Plain ? colours_.muted
                                                     : colours_.faint;
    QPen pen(ink, emphasis == Emphasis::Lit ? 2.4 : 1.3, Qt::SolidLine, Qt::FlatCap);
    if (emphasis == Emphasis::Untaken) pen.setDashPattern({3, 3});
    painter_.strokePath(path, pen);
    const QPointF across = QPointF(tip.y() - neck.y(), neck.x() - tip.x()) / 2;
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(ink);
    painter_.drawPolygon(QPolygonF({tip, neck + across, neck - across}));
  }

  /// Drawn, since a font may lack the sign.
  void drawLoop(QPointF centre, const QColor& ink) {
    constexpr int kDegree = 16;
    painter_.setPen(QPen(ink, 1.1));
    painter_.drawArc(QRectF(centre - QPointF(3.5, 3.5), QSizeF(7, 7)), 80 * kDegree, 290 * kDegree);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(ink);
    painter_.drawPolygon(QPolygonF({{3.5, -3.2}, {-0.3, -5.8}, {-0.3, -1}}).translated(centre));
  }

  void drawLabel(std::size_t transition) {
    const auto& [rect, lines] = layout_.labels[transition];
    const Emphasis emphasis = emphasisOf(transition);
    const bool isLit = emphasis == Emphasis::Lit;
    if (isLit || marks_.picked == transition) {
      painter_.setPen(marks_.picked == transition ? QPen(colours_.text, 1) : QPen(Qt::NoPen));
      painter_.setBrush(isLit ? QBrush(colours_.accent) : QBrush());
      painter_.drawRoundedRect(rect.adjusted(-3, 0, 2, 0), 3, 3);
    }
    QColor ink = isLit ? colours_.onAccent : colours_.text;
    // The theme's faint colour would be too faint to read.
    if (emphasis == Emphasis::Untaken) ink.setAlphaF(0.48F);
    QRect line(rect.topLeft(), QSize(rect.width(), MachineLayout::kLineHeight));
    if (!machine_.transitions[transition].changesState()) {
      drawLoop(QRectF(line).topLeft() + QPointF(5, 8.5), ink);
      line.setLeft(line.left() + MachineLayout::kLoopWidth);
    }
    painter_.setFont(MachineLayout::eventFont());
    painter_.setPen(ink);
    for (int i = 0; i < lines.size(); ++i) {
      painter_.drawText(line.translated(i > 0 ? MachineLayout::kIndent : 0, i * MachineLayout::kLineHeight),
                        Qt::AlignVCenter | Qt::TextDontClip, lines[i]);
    }
  }

  QPainter& painter_;
  const MachineSpec& machine_;
  const MachineLayout& layout_;
  const Theme& colours_;
  const MachineMarks& marks_;
};

}  // namespace

void paintMachine(QPainter& painter, const MachineSpec& machine, const MachineLayout& layout, const Theme& colours,
                  const MachineMarks& marks) {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
  MachinePainter(painter, machine, layout, colours, marks).paint();
  painter.restore();
}

}  // namespace pushlab::ui
