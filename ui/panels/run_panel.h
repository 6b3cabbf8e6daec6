#pragma once

#include <QEvent>
#include <QWidget>

#include "ui/model/chart/chart_model.h"
#include "ui/model/run/current_run.h"

namespace pushlab::ui {

/// A panel that is redrawn from the run's state: only while it is in view, and at most ten times a second.
class RunPanel : public QWidget {
 protected:
  RunPanel(CurrentRun& run, ChartModel& chart) : run_(run), chart_(chart) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, [this] {
      if (!isVisible() || !run_.isOpen()) return;
      refresh();
      rest_.setRemainingTime(kRestMilliseconds);
    });
    chart.changed.listen([this] { refreshSoon(); });
  }

  virtual void refresh() = 0;

  void refreshSoon() {
    if (!timer_.isActive()) timer_.start(static_cast<int>(rest_.remainingTime()));
  }

  bool event(QEvent* event) override {
    if (event->type() == QEvent::Show || event->type() == QEvent::StyleChange) refreshSoon();
    return QWidget::event(event);
  }

  CurrentRun& run() const { return run_; }
  ChartModel& chart() const { return chart_; }

 private:
  static constexpr int kRestMilliseconds = 100;

  CurrentRun& run_;
  ChartModel& chart_;
  QTimer timer_;
  QDeadlineTimer rest_;
};

}  // namespace pushlab::ui
