#pragma once

#include <QSplitter>
#include <QTimer>
#include <vector>

#include "ui/inspector/frame_source.h"

class QComboBox;
class QLabel;
class QTreeWidget;
class QTreeWidgetItem;

namespace pushlab::ui {

class BytesView;
class Lab;

/// Wireshark's field tree for the selected frame, and its bytes. Picking in either marks the other.
class Inspector final : public QSplitter {
 public:
  explicit Inspector(Lab& lab);
  /// The owner calls the three functions below.
  explicit Inspector(FrameSource source);

  /// Frame numbers have new meanings.
  void forget();
  /// The rows have changed.
  void listFrames();
  /// The selection has.
  void request();

 private:
  struct Line {
    QTreeWidgetItem* item;
    const Field* field;
  };

  void changeEvent(QEvent* event) override;

  void present(const Decoder::Answer& answer);
  void addLine(QTreeWidgetItem* parent, const Field& field);
  void colourLines();
  void openTopmostProtocol();
  void markBytes(const QTreeWidgetItem* item);
  void selectFieldAt(std::size_t offset);

  FrameSource frameSource_;
  QComboBox* frames_;
  QTreeWidget* tree_;
  QLabel* sourceName_;
  BytesView* bytes_;
  FrameId requested_ = FrameId::None;
  std::vector<FrameId> listed_;
  Decoder::Answer dissection_;
  std::vector<Line> lines_;
  std::size_t source_ = 0;
  QTimer patience_;
};

}  // namespace pushlab::ui
