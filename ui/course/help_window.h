#pragma once

#include <QTabWidget>

namespace pushlab::ui {

/// The manual and the glossary, each with a search field.
class HelpWindow final : public QWidget {
 public:
  explicit HelpWindow(QWidget* parent);

  void showManual() { showTab(0); }
  void showGlossary() { showTab(1); }

 private:
  void showTab(int index);

  QTabWidget* tabs_ = new QTabWidget;
};

}  // namespace pushlab::ui
