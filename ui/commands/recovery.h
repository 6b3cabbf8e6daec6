#pragma once

#include <QDir>
#include <QLockFile>
#include <QTimer>

#include "ui/support/worker.h"

class QWidget;

namespace pushlab::ui {

struct Lab;

/// Keeps unsaved work in a file of its own for as long as the console is open, and offers back what a crash has left.
/// A lock beside each file tells a console that is still running from one that died.
class Recovery {
 public:
  Recovery(Lab& lab, const QString& folder);
  /// The console is closing in good order, so its file goes.
  ~Recovery();

  /// Asks about the newest file that a dead console has left, if there is one.
  void offer(QWidget* window);

 private:
  void write();

  Lab& lab_;
  QDir folder_;
  QString path_;
  QLockFile lock_;
  /// The file that is being opened. It goes once its work is in this console's file.
  QString adopting_;
  QString adopted_;
  bool complained_ = false;
  QTimer delay_;
  std::optional<Worker> worker_{std::in_place};
};

}  // namespace pushlab::ui
