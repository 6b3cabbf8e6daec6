#pragma once

#include <QBoxLayout>
#include <QTreeWidget>

#include "ui/model/chart/chart_selection.h"

namespace pushlab::ui {

/// Fills a panel with a flat list. Choosing an item selects the frame whose number is its first cell's user data.
inline void fillWithFrameList(QWidget& panel, QTreeWidget* list, const ChartModel& chart, ChartSelection& selection) {
  list->setRootIsDecorated(false);
  auto* layout = new QVBoxLayout(&panel);
  layout->setContentsMargins(12, 6, 4, 0);
  layout->addWidget(list);
  const auto reveal = [&chart, &selection](const QTreeWidgetItem* item) {
    const FrameId frame{item->data(0, Qt::UserRole).toUInt()};
    if (frame != FrameId::None && raw(frame) <= chart.trace().frameCount()) selection.select(frame);
  };
  QObject::connect(list, &QTreeWidget::itemClicked, &panel, reveal);
  QObject::connect(list, &QTreeWidget::itemActivated, &panel, reveal);
}

}  // namespace pushlab::ui
