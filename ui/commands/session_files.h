#pragma once

#include <QStringList>
#include <functional>

#include "ui/commands/commands.h"
#include "ui/support/worker.h"

class QDropEvent;
class QSettings;

namespace pushlab::ui {

/// Empty unless it is one local file.
QString droppedFile(const QDropEvent& event);

/// Opens files, saves sessions and scenarios, remembers the recent ones, and asks before work is lost.
class SessionFiles {
 public:
  /// Without `settings`, the recent files are not remembered.
  SessionFiles(Commands& commands, QSettings* settings);

  /// A scenario, a session, a capture, a course or an exercise.
  void open(const QString& path);
  /// Calls `proceed` once the work is saved or the user has given it up.
  void confirmLoss(std::function<void()> proceed);

 private:
  void chooseFileToOpen();
  void noteRecent(const std::string& path);
  void save(std::function<void()> then);
  void saveAs(std::function<void()> then);
  void write(const std::string& path, std::function<void()> then);
  void saveAsScenario();
  void listRecent(QMenu& menu);

  Lab& lab_;
  QMainWindow& window_;
  QSettings* settings_;
  QStringList recent_;
  Worker worker_;
};

}  // namespace pushlab::ui
