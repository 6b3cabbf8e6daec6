#pragma once

#include <QToolBar>

#include "ui/commands/commands.h"

class QLabel;
class QToolButton;

namespace pushlab::ui {

/// The commands that are used most, the filter and, for a run, the speed, the clock and the verdict.
class ToolBar final : public QToolBar {
 public:
  ToolBar(Commands& commands, QWidget* filter);

 private:
  class Clock;

  QToolButton* addCommand(Scope scope, const QString& title, bool withText);
  void addDivider(Scope scope) { parts_.emplace_back(addSeparator(), scope); }
  void addSpeedChooser();
  void refresh();

  Commands& commands_;
  Lab& lab_;
  QToolButton* run_ = nullptr;
  Clock* clock_;
  QLabel* status_;
  std::vector<std::pair<QAction*, Scope>> parts_;
};

}  // namespace pushlab::ui
