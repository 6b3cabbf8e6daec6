#pragma once

#include <QMainWindow>

#include "ui/capture/capture_model.h"

class QLabel;
class QLineEdit;
class QProgressBar;
class QToolButton;

namespace pushlab::ui {

class CaptureChart;
class FinishedChart;
class SessionFiles;

/// The console's window for a capture. It has none of the commands that need a simulation.
class CaptureWindow final : public QMainWindow {
 public:
  CaptureWindow(Decoder& decoder, NodeKinds kinds, SessionFiles& files);
  ~CaptureWindow() override;

  CaptureModel& model() { return model_; }

 private:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

  QAction* addCommand(QMenu* menu, const QString& title, const char* shortcut, std::function<void()> run,
                      const char* picture = nullptr);
  void addCommands();
  QWidget* makeCharts();
  QWidget* makeDetails();
  void showNodeMenu(NodeId node, QPoint place);
  void exportTheChart();
  void tell(const std::string& text, const char* look);
  void showState();
  void showSelection();
  void showComparison();

  CaptureModel model_;
  SessionFiles& files_;
  CaptureChart* chart_;
  FinishedChart* procedure_;
  QLineEdit* filter_;
  QLabel* title_;
  QLabel* summary_;
  QLabel* damage_;
  QProgressBar* progress_;
  QToolButton* cancel_;
  QLabel* notice_;
  QLabel* account_;
  QLabel* name_;
  QLabel* route_;
  QLabel* values_;
  /// Those that need frames.
  std::vector<QAction*> needFrames_;
  Worker worker_;
};

}  // namespace pushlab::ui
