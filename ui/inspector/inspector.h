#pragma once

#include <QSplitter>
#include <QTimer>
#include <vector>

#include "ui/model/chart/chart_selection.h"

class QComboBox;
class QLabel;
class QTreeWidget;
class QTreeWidgetItem;

namespace pushlab::ui {

class BytesView;

/// Wireshark's field tree for the selected frame, and its bytes. Picking in either marks the other.
class Inspector final : public QSplitter {
 public:
  Inspector(ChartModel& chart, ChartSelection& selection, Decoder& decoder);

 private:
  struct Line {
    QTreeWidgetItem* item;
    const Field* field;
  };

  void changeEvent(QEvent* event) override;

  void forget();
  void listFrames();
  void request();
  void present(const Decoder::Answer& answer);
  void addLine(QTreeWidgetItem* parent, const Field& field);
  void colourLines();
  void openTopmostProtocol();
  void markBytes(const QTreeWidgetItem* item);
  void selectFieldAt(std::size_t offset);

  const ChartModel& chart_;
  ChartSelection& selection_;
  Decoder& decoder_;
  QComboBox* frames_;
  QTreeWidget* tree_;
  QLabel* sourceName_;
  BytesView* bytes_;
  FrameId requested_ = FrameId::None;
  std::vector<FrameId> listed_;
  Decoder::Answer dissection_;
  std::vector<Line> lines_;
  std::size_t source_ = 0;
  QTimer delay_;
};

}  // namespace pushlab::ui
