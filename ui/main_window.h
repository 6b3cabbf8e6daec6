#pragma once

#include <QMainWindow>

#include "ui/lab.h"

class QTabWidget;

namespace pushlab::ui {

/// The console.
class MainWindow final : public QMainWindow {
 public:
  explicit MainWindow(NodeKinds kinds);
  ~MainWindow() override;

  Lab& lab() { return lab_; }

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;

  QWidget* makeLeftColumn();
  QWidget* makeMiddleColumn();
  QWidget* makeRightColumn();
  void showCompareWindow();
  void addPage(QTabWidget* tabs, QWidget* page, const QString& title, const QKeySequence& shortcut);

  NodeKinds kinds_;
  Lab lab_;
  QWidget* compareWindow_ = nullptr;
};

}  // namespace pushlab::ui
