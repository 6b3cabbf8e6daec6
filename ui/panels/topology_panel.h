#pragma once

#include <QWidget>
#include <optional>

#include "sessions/trace/chart_setup.h"

namespace pushlab::ui {

class Commands;
class ChartModel;
class ChartSelection;
class CurrentRun;
class TopologyView;

/// The lab's network as a figure.
class TopologyPanel final : public QWidget {
 public:
  /// With `commands` it follows the selected message, and its nodes and links have menus. Without, it only shows the
  /// rows that it is given.
  TopologyPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Commands* commands);

  void showRow(std::optional<std::size_t> row);

 private:
  void showEvent(QShowEvent* event) override;

  CurrentRun& run_;
  ChartModel& chart_;
  ChartSelection& selection_;
  TopologyView* view_;
  bool followsSelection_;
  /// The network must be laid out again.
  bool stale_ = true;
  std::vector<Lifeline> lifelines_;
};

}  // namespace pushlab::ui
