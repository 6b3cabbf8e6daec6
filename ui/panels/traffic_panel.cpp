#include <QBoxLayout>
#include <QChartView>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>
#include <cmath>

#include "ui/panels/live_panel.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// The running total, as a staircase that ends at `end`.
QList<QPointF> staircase(const TrafficHistory::Counts& counts, Duration binWidth, double end) {
  QList<QPointF> points{{0, 0}};
  double total = 0;
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    if (counts[bin] == 0) continue;
    const double seconds = toSeconds(binWidth) * static_cast<double>(bin);
    points << QPointF(seconds, total) << QPointF(seconds, total + counts[bin]);
    total += counts[bin];
  }
  return points << QPointF(end, total);
}

/// Whole-numbered ticks at 1, 2 or 5 times a power of ten, up to one that is not below `most`.
void scale(QValueAxis& axis, double most, int steps) {
  const double rough = std::max(1.0, most / steps);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
  const double count = std::max(1.0, std::ceil(most / step));
  axis.setRange(0, step * count);
  axis.setTickCount(static_cast<int>(count) + 1);
  axis.setLabelsFont(interfaceFont(10));
  axis.setLabelsColor(theme().muted);
  axis.setGridLineColor(theme().raised);
  axis.setLineVisible(false);
  axis.setTruncateLabels(false);
}

class TrafficPanel final : public LivePanel {
 public:
  explicit TrafficPanel(Lab& lab) : LivePanel(lab) {
    seconds_->setLabelFormat("%.0f s");
    messages_->setLabelFormat("%.0f");
    messages_->setTitleText("Messages so far");
    messages_->setTitleFont(interfaceFont(10));
    chart_->addAxis(seconds_, Qt::AlignBottom);
    chart_->addAxis(messages_, Qt::AlignLeft);
    chart_->setBackgroundVisible(false);
    chart_->setMargins({8, 4, 8, 0});
    chart_->layout()->setContentsMargins(0, 0, 0, 0);
    chart_->legend()->setAlignment(Qt::AlignTop);
    chart_->legend()->layout()->setContentsMargins(0, 0, 0, 0);
    chart_->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    chart_->legend()->setFont(interfaceFont(11));

    auto* view = named(new QChartView(chart_), "Messages over time");
    view->setRenderHint(QPainter::Antialiasing);
    view->setFrameShape(QFrame::NoFrame);
    view->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(view);
    lab.opened.listen([this] { addSeries(); });
  }

 private:
  void addSeries() {
    chart_->removeAllSeries();
    lines_.clear();
    for (const std::string& name : lab().traffic().interfaces()) {
      QLineSeries* line = lines_.emplace_back(new QLineSeries);
      line->setName(toQt(name).toHtmlEscaped());
      chart_->addSeries(line);
      line->attachAxis(seconds_);
      line->attachAxis(messages_);
    }
  }

  void refresh() override {
    constexpr std::array kDashes{Qt::SolidLine, Qt::DashLine, Qt::DotLine};
    const TrafficHistory& traffic = lab().traffic();
    const auto& colours = theme().series;
    const double now = toSeconds(lab().session().now());
    double most = 0;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      const QList<QPointF> points = staircase(traffic.counts(i), traffic.binWidth(), now);
      most = std::max(most, points.back().y());
      lines_[i]->setPen(QPen(colours[i % colours.size()], 1.8, kDashes[i / colours.size() % kDashes.size()]));
      lines_[i]->replace(points);
    }
    scale(*seconds_, now, 10);
    scale(*messages_, most * 1.05, 4);
    messages_->setTitleBrush(theme().muted);
    chart_->legend()->setLabelColor(theme().text);
  }

  QChart* chart_ = new QChart;
  QValueAxis* seconds_ = new QValueAxis;
  QValueAxis* messages_ = new QValueAxis;
  std::vector<QLineSeries*> lines_;
};

}  // namespace

QWidget* makeTrafficPanel(Lab& lab) { return new TrafficPanel(lab); }

}  // namespace pushlab::ui
