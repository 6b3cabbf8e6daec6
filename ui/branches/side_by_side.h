#pragma once

#include <QDialog>
#include <array>

#include "sessions/file/lab_book.h"

class QLabel;

namespace pushlab::ui {

class RunPane;

/// Two branches or scenarios, each run to its end, with the first message in which they differ marked.
class SideBySide final : public QDialog {
 public:
  SideBySide(NodeKinds kinds, QWidget* parent);

  /// Shows the window, with the present branch on the right and what it most likely departs from on the left.
  void present(const LabBook& book);

 private:
  void compare();
  void showDifference();

  std::array<RunPane*, 2> panes_;
  QLabel* account_;
  std::optional<std::size_t> difference_;
};

}  // namespace pushlab::ui
