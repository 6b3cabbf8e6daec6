#pragma once

#include <QDialog>
#include <functional>

#include "sessions/capture/capture_selection.h"
#include "sessions/export/export_format.h"
#include "sessions/export/export_input.h"
#include "ui/export/web_page.h"
#include "ui/support/worker.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace pushlab::ui {

/// Asks what to export and where, and writes it off the window's thread. It closes when that succeeds; after a failure
/// it stays open and shows the cause. Closed while it is writing, it hides and finishes the job first.
class ExportDialog final : public QDialog {
 public:
  enum class Kind { Capture, Chart, Slides, Handout, Worksheet, Junit };

  /// `selection` has the frames of the selected messages, if there are any. A web page calls `dissect`, off the
  /// window's thread.
  ExportDialog(QWidget* parent, ExportInput input, std::vector<FrameId> selection, Dissect dissect);

  void choose(Kind kind);
  /// For a capture, which has no lesson and no verdict, and whose frames are in a file already.
  void offerOnlyTheChart();
  void done(int result) override;

  /// Is given a sentence for the user: what was saved, or why nothing was.
  std::function<void(const Result<std::string>&)> reported;

 protected:
  void closeEvent(QCloseEvent* event) override;

 private:
  enum class Frames { All, Shown, Selected, Subscriber, Interfaces };

  void addFields();
  Kind kind() const;
  Frames frames() const;
  /// Why the present choices cannot be exported, if they cannot.
  Result<void> checkChoices() const;
  /// For Frames::Shown it selects all, since finding those frames is work for the other thread.
  Result<CaptureSelection> captureSelection() const;
  const ExportFormat& chartFormat() const;
  /// Fails if the chart is too long for what was chosen.
  Result<void> checkLength() const;
  QString explanation() const;
  QStringList filters() const;
  void refresh();
  void askForFile();
  void write(const QString& path);
  void finish(const Result<std::string>& outcome);

  std::shared_ptr<const ExportInput> input_;
  std::vector<FrameId> selection_;
  Dissect dissect_;
  QFormLayout* form_;
  QComboBox* kind_;
  QComboBox* frames_;
  QLineEdit* subscriber_;
  QWidget* interfaceGrid_;
  std::vector<QCheckBox*> interfaces_;
  QComboBox* captureFormat_;
  QComboBox* chartFormat_;
  QComboBox* slideFormat_;
  QLabel* explanation_;
  QLabel* problem_;
  QPushButton* export_;
  bool writing_ = false;
  Worker worker_;
};

}  // namespace pushlab::ui
