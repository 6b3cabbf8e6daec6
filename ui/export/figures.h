#pragma once

#include <QColor>
#include <QRect>

#include "sessions/export/export_input.h"

class QPainter;

// The figures that go with a chart on paper and on slides. They are in the light theme.
namespace pushlab::ui {

/// The height at which the network's boxes have room.
int networkHeight(const NetworkPlan& plan);
void paintNetwork(QPainter& painter, const ExportedChart& chart, const QRect& area);

/// What the arrows, marks and colours of this chart mean.
class Legend {
 public:
  Legend(const ExportedChart& chart, int width);

  int height() const;
  void paint(QPainter& painter) const;

 private:
  const Headings& headings_;
  int columns_;
  /// The protocols of each colour.
  std::vector<std::pair<QColor, std::string>> colours_;
  int width_;
};

}  // namespace pushlab::ui
