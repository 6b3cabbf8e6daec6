#pragma once

#include <QToolBar>

#include "ui/exporter.h"

class QLabel;

namespace pushlab::ui {

/// The commands of the console with their shortcuts, the clock and the verdict.
class ToolBar final : public QToolBar {
 public:
  ToolBar(Lab& lab, std::function<void()> compare);

 private:
  QAction* addCommand(const char* iconName, const QString& title, const QString& help, const QKeySequence& shortcut,
                      std::function<void()> command);
  void addRunControls();
  void addSpeedChooser();
  void addViewControls();
  void addFileCommands();
  void chooseScenario();
  void chooseCaptureFile();
  void refresh();

  Lab& lab_;
  Exporter exporter_;
  QAction* run_ = nullptr;
  std::vector<QAction*> needSession_;
  QLabel* clock_;
  QLabel* status_;
};

}  // namespace pushlab::ui
