#pragma once

#include <QAbstractScrollArea>

#include "ui/machines/machine_painter.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// A state diagram that is scaled to its room, as far as it stays legible, and scrolls to what is lit.
class MachineView final : public QAbstractScrollArea {
 public:
  MachineView();

  /// The user has picked a transition, or let it go.
  Signal<> picked;

  /// A pick lasts until another machine or last transition is shown.
  void present(const MachineSpec& machine, MachineMarks marks);
  void showOnly(const QString& placeholder);
  /// Larger type, for a room.
  void magnify(double times);

  const MachineMarks& marks() const { return marks_; }
  /// Where a transition's event is in the viewport.
  QRect labelRect(std::size_t transition) const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  bool viewportEvent(QEvent* event) override;

  double scale() const;
  QTransform toViewport() const;
  std::optional<std::size_t> transitionAt(QPoint place) const;
  void pick(std::optional<std::size_t> transition);
  void arrange();
  void reveal(const QRect& part);

  const MachineSpec* machine_ = nullptr;
  MachineLayout layout_;
  MachineMarks marks_;
  QString placeholder_;
  double magnification_ = 1;
};

/// The event, and on a second line the states.
QString titleOf(const Transition& transition);

}  // namespace pushlab::ui
