#pragma once

#include <QGraphicsScene>
#include <array>
#include <vector>

#include "sessions/trace/chart_format.h"

class QChart;

namespace pushlab {
struct Measurement;
}  // namespace pushlab

namespace pushlab::ui {

/// The four charts of a comparison under their one legend, in the theme of the moment.
class ComparisonScene final : public QGraphicsScene {
 public:
  explicit ComparisonScene(const std::vector<Measurement>& runs);

  void layOut(QSizeF size);

 private:
  QGraphicsItem* addLegendEntry(const QString& label, const QPen& pen);

  std::vector<QGraphicsItem*> legend_;
  std::array<QChart*, 4> charts_{};
};

/// The content of a file that shows the same.
std::string drawComparison(const std::vector<Measurement>& runs, ChartFormat format);

}  // namespace pushlab::ui
