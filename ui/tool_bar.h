#pragma once

#include <QToolBar>

class QLabel;
class QToolButton;

namespace pushlab::ui {

class Commands;
class Lab;

/// The commands that are used most, the speed, the clock and the verdict.
class ToolBar final : public QToolBar {
 public:
  ToolBar(Commands& commands, QWidget* filter);

 private:
  class Clock;

  QToolButton* addCommand(const QString& title, bool withText);
  void addSpeedChooser();
  void refresh();

  Commands& commands_;
  Lab& lab_;
  QToolButton* run_ = nullptr;
  Clock* clock_;
  QLabel* status_;
};

}  // namespace pushlab::ui
