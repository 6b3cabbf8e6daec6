#pragma once

#include <QObjectCleanupHandler>
#include <QTemporaryDir>
#include <optional>

#include "emulators/base/result.h"
#include "ui/support/worker.h"

class QWidget;

namespace pushlab::ui {

class Commands;
struct Lab;

/// The commands that export a capture's chart, or the run as far as the present moment. It writes off the window's
/// thread, and tells the user how it went.
class Exporter {
 public:
  explicit Exporter(Commands& commands);

  void saveCapture(const QString& path);
  void openInWireshark();

 private:
  void chooseWhatToExport(QWidget* window, bool handout);
  void chooseCaptureFile(QWidget* window);
  void chooseTable(QWidget* window);

  Lab& lab_;
  /// For the files that Wireshark is given. It goes when the console closes.
  std::optional<QTemporaryDir> folder_;
  unsigned captures_ = 0;
  /// An export under way may need the lab, which goes before the window's children do.
  QObjectCleanupHandler dialogs_;
  Worker worker_;
};

}  // namespace pushlab::ui
