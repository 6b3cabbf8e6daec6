#pragma once

#include <QMainWindow>
#include <QSettings>

#include "ui/commands/exporter.h"
#include "ui/commands/recovery.h"
#include "ui/commands/session_files.h"
#include "ui/model/lab.h"

class QSplitter;
class QTabWidget;

namespace pushlab::ui {

class ChartView;
class Presenter;
class ScenarioEditor;
class SideBySide;

/// The console, for a run and for a capture alike. It makes the panels and the other windows, and arranges them.
class MainWindow final : public QMainWindow {
 public:
  /// `memory` is a folder for the layout, the recent files and unsaved work. With none, nothing is remembered.
  explicit MainWindow(NodeKinds kinds, const QString& memory = {});
  ~MainWindow() override;

  Lab& lab() { return lab_; }
  /// Opens the course that the request names, or else its run. With no name, it shows the start page.
  void begin(const RunRequest& request);

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

  void addWindowCommands();
  void addViewCommands();
  QWidget* makePages();
  QWidget* makeLeftColumn();
  QWidget* makeMiddleColumn();
  QWidget* makeRightColumn();
  void addPage(QTabWidget* tabs, QWidget* page, const QString& title, const char* shortcut, Scope scope = Scope::Run);
  /// Notes that a part is shown only for a run, or only for a capture.
  QWidget* only(Scope scope, QWidget* part);
  void connectChart();
  QString whyChartIsEmpty() const;
  void showParts();
  void showPage();
  void restoreRunSizes();
  void showTitle();

  Lab lab_;
  std::unique_ptr<QSettings> settings_;
  Commands commands_;
  SessionFiles files_;
  Exporter exporter_;
  std::optional<Recovery> recovery_;
  ChartView* chart_;
  std::vector<std::pair<QWidget*, Scope>> parts_;
  QTabWidget* scenarioTabs_ = nullptr;
  QWidget* phone_ = nullptr;
  /// These take the place of the columns.
  QWidget* pages_ = nullptr;
  QWidget* startPage_ = nullptr;
  QWidget* coursePage_ = nullptr;
  QSplitter* columns_ = nullptr;
  QSplitter* rightColumn_ = nullptr;
  /// The states of those two while a capture is on show. They are what is remembered.
  std::pair<QByteArray, QByteArray> runSizes_;
  bool showsCapture_ = false;
  // Each is made when it is first wanted.
  QWidget* compareWindow_ = nullptr;
  SideBySide* sideBySide_ = nullptr;
  Presenter* presenter_ = nullptr;
  ScenarioEditor* editor_ = nullptr;
  /// A page of the course has come between two runs that are being presented.
  bool resumesPresenting_ = false;
  bool mayClose_ = false;
};

}  // namespace pushlab::ui
