#include "ui/compare/comparison_charts.h"

#include <QBarCategoryAxis>
#include <QBarSeries>
#include <QBarSet>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QLocale>
#include <algorithm>
#include <cmath>

#include "sessions/compare/measurement.h"
#include "ui/compare/curves.h"
#include "ui/support/scale.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

using Runs = std::span<const Measurement>;
using Curves = std::vector<Curve>;

/// Okabe and Ito's set for colour-blind readers. The colour of text is the seventh.
constexpr std::array<QRgb, 6> kColours{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00};
constexpr std::size_t kRunsInRound = kColours.size() + 1;
constexpr double kMillisecond = 0.001;

Curves curvesOf(Runs runs, Curve (*curveOf)(const Measurement&)) {
  Curves curves;
  for (const Measurement& run : runs) curves.push_back(curveOf(run));
  return curves;
}

double highest(const Curves& curves) {
  double most = 0;
  for (const Curve& curve : curves) {
    for (const QPointF& point : curve) most = std::max(most, point.y());
  }
  return most;
}

/// Logarithmic if the longest curve would squeeze the shortest against the axis.
Scale timeScale(const Curves& curves) {
  constexpr double kWidestLinearRatio = 12;
  std::vector<double> ends;
  for (const Curve& curve : curves) {
    if (!curve.empty()) ends.push_back(std::max(kMillisecond, curve.back().x()));
  }
  if (ends.empty()) return Scale::linear(1, 1);
  const auto [shortest, longest] = std::ranges::minmax(ends);
  if (longest > kWidestLinearRatio * shortest) return Scale::logarithmic(shortest / 4, longest);
  return Scale::linear(longest, 7, kMillisecond);
}

void addAxis(QChart& chart, QAbstractAxis* axis, const QString& title, Qt::Alignment side) {
  axis->setTitleText(title);
  axis->setTitleFont(interfaceFont(11));
  axis->setTitleBrush(theme().muted);
  axis->setLabelsFont(interfaceFont(11));
  axis->setLabelsColor(theme().muted);
  axis->setGridLineColor(theme().raised);
  axis->setLineVisible(false);
  axis->setTruncateLabels(false);
  chart.addAxis(axis, side);
}

/// The series are given to Qt as positions on a scale, since its own axes have neither round ticks nor room for zero
/// on a logarithmic scale.
struct Axis {
  Axis(QChart& chart, Scale range, const QString& title, Qt::Alignment side) : scale(std::move(range)) {
    // A line along the edge would lose half its width.
    constexpr double kOverhang = 0.008;
    drawn->setRange(-kOverhang, 1 + kOverhang);
    drawn->setStartValue(-1);
    drawn->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
    for (const double tick : scale.ticks()) {
      drawn->append(QLocale(QLocale::English).toString(tick, 'g', 12), scale.position(tick));
    }
    addAxis(chart, drawn, scale.isLogarithmic() ? title + ", logarithmic" : title, side);
  }

  Scale scale;
  QCategoryAxis* drawn = new QCategoryAxis;
};

QChart* makeChart(const QString& title) {
  auto* chart = new QChart;
  chart->setTitle(title);
  chart->setTitleFont(interfaceFont(13, QFont::DemiBold));
  chart->setTitleBrush(theme().text);
  chart->setBackgroundVisible(false);
  chart->setMargins({8, 4, 12, 4});
  chart->layout()->setContentsMargins(0, 0, 0, 0);
  chart->legend()->hide();
  return chart;
}

/// What is straight in time bends on a logarithmic scale, so long stretches are drawn in pieces.
Curve positionsOf(const Curve& curve, const Scale& x, const Scale& y) {
  constexpr double kLongestPiece = 1.2;
  Curve positions;
  for (qsizetype i = 0; i < curve.size(); ++i) {
    const QPointF to = curve[i];
    if (i > 0 && x.isLogarithmic()) {
      const QPointF from = curve[i - 1];
      for (double at = std::max(from.x() * kLongestPiece, x.ticks().front()); at < to.x(); at *= kLongestPiece) {
        const double share = (at - from.x()) / (to.x() - from.x());
        positions << QPointF(x.position(at), y.position(from.y() + share * (to.y() - from.y())));
      }
    }
    if (to.x() >= x.ticks().front()) positions << QPointF(x.position(to.x()), y.position(to.y()));
  }
  return positions;
}

/// Qt draws each piece of a line by itself, so pieces of a pixel or two would blur it and fill in its dashes.
Curve withoutNeedlessPoints(const Curve& positions) {
  constexpr double kLeastTurn = 0.02;
  Curve kept;
  for (qsizetype i = 0; i < positions.size(); ++i) {
    if (!kept.empty() && i + 1 < positions.size()) {
      const QPointF here = positions[i] - kept.back();
      const QPointF next = positions[i + 1] - kept.back();
      const double area = std::abs(here.x() * next.y() - here.y() * next.x());
      const bool onward = QPointF::dotProduct(here, next - here) >= 0;
      if (onward && area <= kLeastTurn * here.manhattanLength() * (next - here).manhattanLength()) continue;
    }
    kept << positions[i];
  }
  return kept;
}

void addLines(QChart& chart, const Curves& curves, const Axis& x, const Axis& y, bool dotted = false) {
  for (std::size_t run = 0; run < curves.size(); ++run) {
    auto* line = new QLineSeries;
    line->replace(withoutNeedlessPoints(positionsOf(curves[run], x.scale, y.scale)));
    QPen pen = penOfRun(run);
    // Runs often coincide, so each line is narrower than those beneath it, and neighbours space their dots differently.
    const auto above = static_cast<double>(curves.size() - 1 - run);
    if (dotted) {
      pen.setWidthF(2.2);
      pen.setDashPattern({1, 1.6 + 0.7 * std::fmod(above, 3)});
    } else if (above > 0) {
      pen.setWidthF(1.8 + above * std::min(1.5, 3 / static_cast<double>(curves.size() - 1)));
    }
    if (pen.style() == Qt::SolidLine) pen.setCapStyle(Qt::RoundCap);
    line->setPen(pen);
    chart.addSeries(line);
    line->attachAxis(x.drawn);
    line->attachAxis(y.drawn);
  }
}

QChart* deliveriesChart(Runs runs) {
  QChart* chart = makeChart("Deliveries over time");
  const Curves curves = curvesOf(runs, deliveryCurve);
  addLines(*chart, curves, {*chart, timeScale(curves), "Time since the first push (s)", Qt::AlignBottom},
           {*chart, Scale::linear(highest(curves), 6), "Pushes delivered", Qt::AlignLeft});
  return chart;
}

QChart* latencyChart(Runs runs) {
  QChart* chart = makeChart("Latency distribution");
  const Curves curves = curvesOf(runs, latencyCurve);
  addLines(*chart, curves, {*chart, timeScale(curves), "Latency (s)", Qt::AlignBottom},
           {*chart, Scale::linear(100, 5), "Deliveries within it (%)", Qt::AlignLeft});
  return chart;
}

QChart* hlrChart(Runs runs) {
  QChart* chart = makeChart("HLR load and queue");
  const Curves rates = curvesOf(runs, hlrRateCurve);
  const Curves queues = curvesOf(runs, hlrQueueCurve);
  const Axis time(*chart, timeScale(rates), "Time since the first push (s)", Qt::AlignBottom);
  addLines(*chart, rates, time, {*chart, Scale::linear(highest(rates), 6), "Queries a second", Qt::AlignLeft});
  const Axis waiting(*chart, Scale::linear(highest(queues), 6), "Queued or held back (dotted)", Qt::AlignRight);
  waiting.drawn->setGridLineVisible(false);
  addLines(*chart, queues, time, waiting, true);
  return chart;
}

QChart* interfacesChart(Runs runs) {
  std::vector<std::string> names;
  double most = 0;
  for (const Measurement& run : runs) {
    for (const InterfaceTraffic& traffic : run.report.interfaces) {
      if (traffic.frames > 0 && std::ranges::count(names, traffic.name) == 0) names.push_back(traffic.name);
      most = std::max(most, static_cast<double>(traffic.frames));
    }
  }
  QChart* chart = makeChart("Signalling by interface");
  auto* interfaces = new QBarCategoryAxis;
  for (const std::string& name : names) interfaces->append(toQt(name).toHtmlEscaped());
  addAxis(*chart, interfaces, "Interface", Qt::AlignBottom);
  interfaces->setGridLineVisible(false);
  const Axis frames(*chart, Scale::linear(most, 6), "Frames", Qt::AlignLeft);

  auto* bars = new QBarSeries;
  bars->setBarWidth(0.75);
  for (std::size_t run = 0; run < runs.size(); ++run) {
    auto* set = new QBarSet({});
    const auto& all = runs[run].report.interfaces;
    for (const std::string& name : names) {
      const auto traffic = std::ranges::find(all, name, &InterfaceTraffic::name);
      set->append(traffic == all.end() ? 0 : frames.scale.position(static_cast<double>(traffic->frames)));
    }
    constexpr std::array kFills{Qt::SolidPattern, Qt::Dense4Pattern, Qt::Dense6Pattern};
    set->setBrush(QBrush(penOfRun(run).color(), kFills[run / kRunsInRound % kFills.size()]));
    set->setPen(QPen(Qt::transparent));
    bars->append(set);
  }
  chart->addSeries(bars);
  bars->attachAxis(interfaces);
  bars->attachAxis(frames.drawn);
  return chart;
}

}  // namespace

QPen penOfRun(std::size_t run) {
  constexpr std::array kDashes{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine};
  static_assert(kDashes.size() * kRunsInRound == kMostChartedRuns);
  const std::size_t place = run % kRunsInRound;
  return {place < kColours.size() ? QColor(kColours[place]) : theme().text, 2,
          kDashes[run / kRunsInRound % kDashes.size()], Qt::FlatCap, Qt::RoundJoin};
}

std::array<QChart*, 4> makeComparisonCharts(Runs runs) {
  return {deliveriesChart(runs), latencyChart(runs), hlrChart(runs), interfacesChart(runs)};
}

}  // namespace pushlab::ui
