#pragma once

#include <QDialog>
#include <array>

class QLabel;

namespace pushlab::ui {

class Lab;
class RunPane;

/// Two branches or scenarios, each run to its end, with the first message in which they differ marked.
class SideBySide final : public QDialog {
 public:
  SideBySide(Lab& lab, QWidget* parent);

  /// Shows the window, with the present branch on the right and what it most likely departs from on the left.
  void present();

 private:
  void compare();
  void showDifference();

  Lab& lab_;
  std::array<RunPane*, 2> panes_;
  QLabel* account_;
  std::optional<std::size_t> difference_;
};

}  // namespace pushlab::ui
