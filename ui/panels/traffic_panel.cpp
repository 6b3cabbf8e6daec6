#include <QAreaSeries>
#include <QBoxLayout>
#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/scale.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

using Totals = std::array<double, TrafficHistory::kBins>;

/// The running sum of `bins`, as a staircase that ends at `end`.
QList<QPointF> staircase(const Totals& bins, Duration binWidth, double end) {
  QList<QPointF> points{{0, 0}};
  double total = 0;
  for (std::size_t bin = 0; bin < bins.size(); ++bin) {
    if (bins[bin] == 0) continue;
    const double seconds = toSeconds(binWidth) * static_cast<double>(bin);
    points << QPointF(seconds, total) << QPointF(seconds, total + bins[bin]);
    total += bins[bin];
  }
  return points << QPointF(end, total);
}

/// Past the seventh, the colours come round again in a paler shade.
QColor bandColour(std::size_t index) {
  QColor colour = theme().series[index % theme().series.size()];
  colour.setAlphaF(index / theme().series.size() % 2 == 0 ? 0.85F : 0.4F);
  return colour;
}

/// Round ticks, up to one that is not below `most`. Returns that one.
double scale(QValueAxis& axis, double most, int steps) {
  const Scale range = Scale::linear(most, steps);
  axis.setRange(0, range.most());
  axis.setTickCount(static_cast<int>(range.ticks().size()));
  axis.setLabelsFont(interfaceFont(10));
  axis.setLabelsColor(theme().muted);
  axis.setGridLineColor(theme().raised);
  axis.setLineVisible(false);
  axis.setTruncateLabels(false);
  return axis.max();
}

class TrafficPanel final : public RunPanel {
 public:
  TrafficPanel(CurrentRun& run, ChartModel& chart) : RunPanel(run, chart) {
    seconds_->setLabelFormat("%.0f s");
    messages_->setLabelFormat("%.0f");
    messages_->setTitleText("Messages so far");
    messages_->setTitleFont(interfaceFont(10));
    plot_->addAxis(seconds_, Qt::AlignBottom);
    plot_->addAxis(messages_, Qt::AlignLeft);
    plot_->setBackgroundVisible(false);
    plot_->setMargins({8, 4, 8, 0});
    plot_->layout()->setContentsMargins(0, 0, 0, 0);
    plot_->legend()->setAlignment(Qt::AlignTop);
    plot_->legend()->layout()->setContentsMargins(0, 0, 0, 0);

    plot_->legend()->setFont(interfaceFont(10));

    auto* view = named(new QChartView(plot_), "Messages over time");
    view->setRenderHint(QPainter::Antialiasing);
    view->setFrameShape(QFrame::NoFrame);
    view->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(view);
    run.opened.listen([this] { addSeries(); });
  }

 private:
  void addSeries() {
    plot_->removeAllSeries();
    bands_.clear();
    for (std::size_t i = 0; i < run().traffic().interfaces().size(); ++i) {
      QAreaSeries* band = bands_.emplace_back(new QAreaSeries);
      band->setUpperSeries(new QLineSeries(band));
      band->setLowerSeries(new QLineSeries(band));
      band->setPen(QPen(Qt::transparent));
      plot_->addSeries(band);
      band->attachAxis(seconds_);
      band->attachAxis(messages_);
    }
  }

  /// The interfaces are stacked, since lines with equal counts would hide each other.
  void refresh() override {
    const TrafficHistory& traffic = run().traffic();
    const double now = toSeconds(run().session().now());
    // The last burst of a run needs some width to be seen.
    const double end = scale(*seconds_, now * 1.04, 12);
    Totals stacked{};
    QList<QPointF> lower = staircase(stacked, traffic.binWidth(), end);
    for (std::size_t i = 0; i < bands_.size(); ++i) {
      std::ranges::transform(stacked, traffic.counts(i), stacked.begin(), std::plus{});
      const QList<QPointF> upper = staircase(stacked, traffic.binWidth(), end);
      const double total = upper.back().y() - lower.back().y();
      bands_[i]->setName(toQt(traffic.interfaces()[i]).toHtmlEscaped() + QString(" (%1)").arg(total, 0, 'f', 0));
      bands_[i]->setBrush(bandColour(i));
      bands_[i]->lowerSeries()->replace(std::exchange(lower, upper));
      bands_[i]->upperSeries()->replace(upper);
    }
    scale(*messages_, lower.back().y(), 5);
    messages_->setTitleBrush(theme().muted);
    plot_->legend()->setLabelColor(theme().text);
  }

  QChart* plot_ = new QChart;
  QValueAxis* seconds_ = new QValueAxis;
  QValueAxis* messages_ = new QValueAxis;
  std::vector<QAreaSeries*> bands_;
};

}  // namespace

QWidget* makeTrafficPanel(CurrentRun& run, ChartModel& chart) { return new TrafficPanel(run, chart); }

}  // namespace pushlab::ui
