#pragma once

#include <QTemporaryDir>
#include <optional>

#include "emulators/base/result.h"
#include "ui/support/worker.h"

namespace pushlab::ui {

class Lab;

/// Writes the whole file or none of it.
Result<void> saveFile(const QString& path, std::string_view content);

/// Writes the frames sent so far off the window's thread, and tells the user how it went.
class Exporter {
 public:
  explicit Exporter(Lab& lab) : lab_(lab) {}

  void saveCapture(const QString& path);
  void openInWireshark();

 private:
  Lab& lab_;
  /// For the files that Wireshark is given. It goes when the console closes.
  std::optional<QTemporaryDir> folder_;
  unsigned captures_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
